import type { StageOf } from '../ast.js';
import { extractorType } from './calls.js';
import type { Context } from './context.js';
import { NO_FIELDS, typeAt, UNKNOWN, withField, type Type } from './types.js';

const NAMED_GROUP = /\(\?P?[<']([A-Za-z_][^>']*)[>']/g;

/** What `extract` puts in its target. A regex makes one field for each named group, and no other. */
export function extractedType({ extractor, target }: StageOf<'extract'>, context: Context): Type {
  const type = extractorType(extractor, context);
  const regex = extractor.name.text === 'regexp' ? extractor.args[0]?.value : undefined;
  if (regex?.kind !== 'regex' || target.keys.length === 0) return type;
  const names = [...regex.pattern.matchAll(NAMED_GROUP)].map(([, name = '']) => name);
  if (names.length === 0 || names.some((name) => /\W/.test(name))) return type;
  // Whether a second extract keeps the fields of the first is not confirmed.
  const before = typeAt(context.scope.data, target.keys);
  const base = before?.kind === 'object' ? before : NO_FIELDS;
  return names.reduce<Type>((object, name) => withField(object, [name], UNKNOWN), base);
}
