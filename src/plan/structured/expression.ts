import { parameterAt, SIGNATURES, type Signature } from '../../dataprime/signatures.js';
import { parseInterval } from '../../dataprime/time.js';
import { isObject, own } from '../../util/json.js';
import { looseName, named } from '../../util/words.js';
import { ago } from './calendar.js';
import { call, code, from, infix, operand, type Code } from './code.js';
import { condition } from './condition.js';
import { firstGroup } from './extraction.js';
import { itemsOf, membersOf, mistake, unknownKey, type Node, type Scope } from './nodes.js';
import { regex } from './patterns.js';
import { field, interval, literal, text, timestamp, variable, variableName } from './values.js';

type Form = (argument: Node, scope: Scope) => Code;

const arithmetic =
  (operator: string): Form =>
  (argument, scope) => {
    const operands = itemsOf(argument).map((item) => expression(item, scope, fieldOrInterval));
    if (operands.length > 1) return infix(operator, ...operands);
    return mistake(
      scope,
      argument.pointer,
      'Arithmetic needs two or more operands.',
      'Write a list, as in [duration, 1000].',
    );
  };

const cast =
  (type: string): Form =>
  (argument, scope) =>
    code`${operand(expression(argument, scope))}:${type}`;

const fieldOrInterval: Form = (item, scope) =>
  (parseInterval(String(item.node)) === undefined ? field : interval)(item, scope);

const FORMS: Record<string, Form> = {
  field,
  value: literal,
  interval,
  time: timestamp,
  ago,
  regexp(argument, scope) {
    const [subject, pattern, extra] = itemsOf(argument);
    if (subject && pattern && !extra) return firstGroup(expression(subject, scope), pattern, scope);
    return mistake(
      scope,
      argument.pointer,
      'regexp takes a field and a pattern.',
      "Write a list, as in [message, 'user=(\\w+)'].",
    );
  },
  bucket(argument, scope) {
    const [size, time, ...extra] = itemsOf(argument).reverse();
    if (!size || extra.length > 0)
      return mistake(
        scope,
        argument.pointer,
        'A bucket needs one size.',
        'Write 5m, auto, or [field, 5m].',
      );
    return infix('/', time ? expression(time, scope) : code`$m.timestamp`, interval(size, scope));
  },
  add: arithmetic('+'),
  subtract: arithmetic('-'),
  multiply: arithmetic('*'),
  divide: arithmetic('/'),
  toNumber: cast('number'),
  toString: cast('string'),
  toBool: cast('bool'),
  toTimestamp: cast('timestamp'),
};

const FUNCTIONS = SIGNATURES.filter(({ category }) => category !== 'extractor');

export const FUNCTION_NAMES = [
  ...new Set([...Object.keys(FORMS), ...FUNCTIONS.map(({ name }) => name)]),
];

/** `bare` says what plain text means in this place. */
export function expression(value: Node, scope: Scope, bare: Form = field): Code {
  const name = variableName(value);
  if (name) return variable(name, value, scope);
  if (typeof value.node === 'string') return bare(value, scope);
  if (!isObject(value.node)) return literal(value, scope);
  const [first, second] = membersOf(value);
  if (!first || second)
    return mistake(
      scope,
      (second?.[1] ?? value).pointer,
      'An expression has exactly one key.',
      'Nest them, as in { round: { avg: duration } }.',
      second && 'key',
    );
  const [key, argument] = first;
  const form = own(FORMS, named(key, Object.keys(FORMS)) ?? key);
  if (form) return from(value.pointer, form(argument, scope));
  const signature = signatureFor(key, argument);
  if (signature) return from(value.pointer, functionCall(signature, argument, scope));
  return unknownKey(
    scope,
    key,
    argument,
    FUNCTION_NAMES,
    'a function',
    'Run `cx dataprime list --filter functions`, or see "Functions" in docs/structured-queries.md.',
  );
}

export function hasAggregation(value: Node): boolean {
  if (Array.isArray(value.node)) return itemsOf(value).some(hasAggregation);
  return membersOf(value).some(([key, argument]) => {
    const signature = signatureFor(key, argument);
    if (signature?.category === 'aggregation') return true;
    // The keys of a condition are fields, and one may be called count.
    return itemsOf(argument)
      .slice(signature?.name === 'if' ? 1 : 0)
      .some(hasAggregation);
  });
}

/** `min`, `max` and `sum` aggregate when they have one argument. */
function signatureFor(key: string, argument: Node): Signature | undefined {
  const matching = FUNCTIONS.filter(({ name, aliases }) =>
    [name, ...aliases].some((each) => looseName(each) === looseName(key)),
  );
  return itemsOf(argument).length === 1 ? matching.at(-1) : matching[0];
}

function functionCall(signature: Signature, argument: Node, scope: Scope): Code {
  const isBare =
    argument.node === null ||
    (signature.name === 'count' && (argument.node === '*' || argument.node === true));
  const args = (isBare ? [] : itemsOf(argument)).map((item, index) => {
    const { type = '', names = [] } = parameterAt(signature, index) ?? {};
    if (names.includes('condition')) return condition(item, scope);
    if (type === 'regexp') return regex(item, scope, { anywhere: signature.name === 'matches' });
    if (type === 'interval') return expression(item, scope, fieldOrInterval);
    const isField =
      index === 0 || signature.category === 'aggregation' || /^(number|timestamp|array)/.test(type);
    return expression(item, scope, isField ? field : text);
  });
  // These two are not in every reference, so they are written in forms that are.
  if (signature.name === 'median' && args.length === 1)
    return call('percentile', code`0.5`, ...args);
  if (signature.name === 'sum' && args.length > 1) return infix('+', ...args);
  return call(signature.name, ...args);
}
