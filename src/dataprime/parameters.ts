import type { Parameter } from './ast.js';
import { parseDataprime } from './parse.js';

const SKIPPED = String.raw`'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|(?:#|//).*|/\*[^]*?\*/`;
const PARAMETER = new RegExp(String.raw`${SKIPPED}|\$p\.(timeRange\.\w+|\w+)`, 'g');

/** Every `$p.name`. A query that we cannot wholly read may still be sound, so there they are found by their look. */
export function parameterUses(
  query: string,
  { root, parameters } = parseDataprime(query),
): Omit<Parameter, 'kind'>[] {
  if (root && !root.stages.some(({ kind }) => kind === 'unknown')) return parameters;
  return [...query.matchAll(PARAMETER)].flatMap(({ 0: text, 1: name, index }) =>
    name ? [{ name, start: index, end: index + text.length }] : [],
  );
}
