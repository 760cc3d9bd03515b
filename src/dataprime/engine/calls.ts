import { randomUUID } from 'node:crypto';
import { own } from '../../util/json.js';
import type { Call } from '../ast.js';
import { bindArguments, parameterAt, signatureOf, type Signature } from '../signatures.js';
import { equals } from './compare.js';
import { LIMITS, overLimit } from './environment.js';
import { compile, type Compilation, type Evaluate } from './expressions.js';
import { ARRAY_FUNCTIONS } from './functions/arrays.js';
import { EXTRACTORS } from './functions/extractors.js';
import { IP_FUNCTIONS } from './functions/ip.js';
import { NUMBER_FUNCTIONS } from './functions/numbers.js';
import { TEXT_FUNCTIONS } from './functions/text.js';
import { TIME_FUNCTIONS } from './functions/time.js';
import {
  CONVERSIONS,
  finite,
  Interval,
  Pattern,
  Timestamp,
  toBool,
  toExactNumber,
  toNumber,
  toText,
  unsupported,
  type Value,
} from './values.js';

/** Arguments arrive converted to the types in the function's signature. */
type Implementation = (...args: never[]) => Value;

const FUNCTIONS: Record<string, Implementation> = {
  ...TEXT_FUNCTIONS,
  ...NUMBER_FUNCTIONS,
  ...TIME_FUNCTIONS,
  ...ARRAY_FUNCTIONS,
  ...IP_FUNCTIONS,
  ...EXTRACTORS,
  firstNonNull: (...values: Value[]) => values.find((value) => value !== null) ?? null,
  if: (condition: boolean | null, then: Value, otherwise: Value = null) =>
    condition ? then : otherwise,
  in: (value: Value, ...others: Value[]) => others.some((other) => equals(value, other)),
  randomUuid: () => randomUUID(),
  // Local rows are in no archive.
  recordLocation: () => null,
};

/** The rest give null as soon as an argument of a fixed type is null. */
const TAKES_NULLS = new Set(['if', 'setUnion', 'setIntersection']);
const TAKES_EVERY_DIGIT = new Set(['fromUnixTime', 'toInterval']);

export function requireSignature(call: Call, mayAggregate: boolean): Signature {
  const signature = signatureOf(call, mayAggregate);
  if (!signature) throw unsupported(`the function ${call.name.text}`);
  return signature;
}

export function converterFor(type: string, { name }: Signature): (value: Value) => Value {
  if (type === 'number') return TAKES_EVERY_DIGIT.has(name) ? toExactNumber : toNumber;
  if (type === 'bool') return toBool;
  if (type === 'regexp') return (value) => (value instanceof Pattern ? value : null);
  if (type === 'string|regexp') {
    return (value) => (value instanceof Pattern ? value : toText(value));
  }
  return (
    own(CONVERSIONS, type.endsWith('unit') ? 'string' : type.replace(/<.*/, '')) ??
    ((value) => value)
  );
}

/** `subject` is the text that an extractor reads. */
export function compileCall(call: Call, compilation: Compilation, subject?: Evaluate): Evaluate {
  const signature = requireSignature(call, false);
  const { name } = signature;
  const now = (offset = new Interval(0n)): Value =>
    new Timestamp(compilation.execution.environment.now + offset.nanos);
  const run = (name === 'now' ? now : own(FUNCTIONS, name)) as
    ((...args: (Value | undefined)[]) => Value) | undefined;
  if (!run) throw unsupported(`${name} here`);

  const slots = bindArguments(call, signature).values.map((node, index) => {
    const type = parameterAt(signature, index)?.type ?? 'any';
    const isTypeName = name === 'split' && node?.kind === 'field';
    const evaluate = isTypeName ? () => node.keys.join() : node && compile(node, compilation);
    return {
      evaluate,
      convert: converterFor(type, signature),
      isNeeded: type.length > 1 && !TAKES_NULLS.has(name),
    };
  });
  if (subject) slots.unshift({ evaluate: subject, convert: toText, isNeeded: true });

  return (row) => {
    const args: (Value | undefined)[] = [];
    for (const { evaluate, convert, isNeeded } of slots) {
      const value = evaluate && convert(evaluate(row));
      if (value === null && isNeeded) return null;
      args.push(value);
    }
    const result = run(...args);
    return typeof result === 'number' ? finite(result) : withinLength(result);
  };
}

export function withinLength(value: Value): Value {
  if ((typeof value === 'string' || Array.isArray(value)) && value.length > LIMITS.valueLength) {
    throw overLimit(`${LIMITS.valueLength} characters or elements in one value`);
  }
  return value;
}
