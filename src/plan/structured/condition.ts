import { isObject, own } from '../../util/json.js';
import { named } from '../../util/words.js';
import { expandBlock } from './blocks.js';
import { during } from './calendar.js';
import { call, code, from, infix, negated, type Code } from './code.js';
import { expression } from './expression.js';
import { itemsOf, keysOf, membersOf, mistake, unknownKey, type Node, type Scope } from './nodes.js';
import { like, regex } from './patterns.js';
import { isSubquery, subquery } from './subquery.js';
import { field, isMultiValue, severity, text, timestamp, variableName } from './values.js';

type Test = (subject: Code, argument: Node, scope: Scope) => Code;
type Resolve = (name: Node, scope: Scope) => Code;

const NULL = code`null`;
const TYPED_FIELDS: Record<string, Resolve> = {
  '$m.severity': severity,
  '$m.timestamp': timestamp,
  '$m.ingressTimestamp': timestamp,
};

function valueFor(subject: Code, value: Node, scope: Scope): Code {
  if (isMultiValue(value, scope))
    return mistake(
      scope,
      value.pointer,
      'This variable holds several values.',
      `Write in: ${String(value.node)}.`,
    );
  return expression(value, scope, own(TYPED_FIELDS, subject.text) ?? text);
}

const comparison =
  (operator: string): Test =>
  (subject, value, scope) =>
    infix(operator, subject, valueFor(subject, value, scope));
const textTest =
  (name: string): Test =>
  (subject, value, scope) =>
    call(name, subject, valueFor(subject, value, scope));

const membership =
  (isWanted: boolean): Test =>
  (subject, list, scope) => {
    const signed = (test: Code): Code => (isWanted ? test : negated(test));
    if (variableName(list)) {
      const chosen = expression(list, scope);
      const test = isMultiValue(list, scope)
        ? call('inArray', subject, chosen)
        : infix('==', subject, chosen);
      // Choosing All makes the variable null.
      return infix('||', infix('==', chosen, NULL), signed(test));
    }
    if (isSubquery(list)) {
      // Nulls are equal in DataPrime, so a row without the field would match a null in the result.
      const isListed = call('inArray', subject, subquery(list, scope));
      return signed(infix('&&', infix('!=', subject, NULL), isListed));
    }
    const items = itemsOf(list);
    if (items.length === 0)
      return mistake(
        scope,
        list.pointer,
        'This list is empty.',
        'Add a value, or remove the test.',
      );
    const values = items
      .filter(({ node }) => node !== null)
      .map((item) => valueFor(subject, item, scope));
    const tests = values.length > 0 ? [call('in', subject, ...values)] : [];
    return signed(
      infix('||', ...tests, ...(values.length < items.length ? [infix('==', subject, NULL)] : [])),
    );
  };

const equality =
  (isWanted: boolean): Test =>
  (subject, value, scope) => {
    const isSeveral = Array.isArray(value.node) || isMultiValue(value, scope);
    return (isSeveral ? membership(isWanted) : comparison(isWanted ? '==' : '!='))(
      subject,
      value,
      scope,
    );
  };

const yesOrNo =
  (test: (subject: Code) => Code): Test =>
  (subject, { node, pointer }, scope) => {
    if (typeof node !== 'boolean')
      return mistake(
        scope,
        pointer,
        'This test takes true or false.',
        'Write true or false, without quotes.',
      );
    return node ? test(subject) : negated(test(subject));
  };

const TESTS: Record<string, Test> = {
  eq: equality(true),
  ne: equality(false),
  gt: comparison('>'),
  gte: comparison('>='),
  lt: comparison('<'),
  lte: comparison('<='),
  in: membership(true),
  notIn: membership(false),
  between(subject, ends, scope) {
    const [low, high, extra] = itemsOf(ends);
    if (!low || !high || extra)
      return mistake(scope, ends.pointer, 'between takes two values.', 'Write [lowest, highest].');
    return infix(
      '&&',
      comparison('>=')(subject, low, scope),
      comparison('<=')(subject, high, scope),
    );
  },
  during: (subject, period, scope) =>
    during(subject.text.startsWith('$m.') ? subject : code`${subject}:timestamp`, period, scope),
  startsWith: textTest('startsWith'),
  endsWith: textTest('endsWith'),
  contains: textTest('contains'),
  like,
  matches: (subject, pattern, scope) =>
    call('matches', subject, regex(pattern, scope, { anywhere: true })),
  search: (subject, phrase, scope) =>
    comparison(subject.text === '$d' ? '~~' : '~')(subject, phrase, scope),
  isNull: yesOrNo((subject) => infix('==', subject, NULL)),
  isEmpty: yesOrNo((subject) =>
    infix('||', infix('==', subject, NULL), infix('==', subject, code`''`)),
  ),
  not: (subject, inner, scope) =>
    isObject(inner.node)
      ? negated(testsOf(subject, inner, scope))
      : equality(false)(subject, inner, scope),
};

function testsOf(subject: Code, tests: Node, scope: Scope): Code {
  if (!isObject(tests.node)) return from(tests.pointer, equality(true)(subject, tests, scope));
  const all = membersOf(tests).map(([key, argument]) => {
    const test = own(TESTS, named(key, Object.keys(TESTS)) ?? key);
    return test
      ? from(argument.pointer, test(subject, argument, scope))
      : unknownKey(scope, key, argument, Object.keys(TESTS), 'a test');
  });
  return all.length > 0
    ? infix('&&', ...all)
    : mistake(scope, tests.pointer, 'This field has no test.', 'Add one, as in { gt: 5 }.');
}

/** `resolve` turns a key into the field that it tests. */
export function condition(written: Node, scope: Scope, resolve: Resolve = field): Code {
  const parts = Array.isArray(written.node)
    ? itemsOf(written).map((item) => condition(item, scope, resolve))
    : membersOf(written).map(([key, value]) => member(key, value, scope, resolve));
  if (parts.length > 0) return infix('&&', ...parts);
  return mistake(
    scope,
    written.pointer,
    'This is not a condition.',
    'Write fields and their tests, as in { status: { gte: 500 } }.',
  );
}

function member(key: string, value: Node, scope: Scope, resolve: Resolve): Code {
  if (key === 'and') return condition(value, scope, resolve);
  if (key === 'not') return negated(condition(value, scope, resolve));
  if (key === 'block')
    return expandBlock(value, scope, (block, inner) => blockCondition(block, inner, resolve));
  if (key !== 'or')
    return testsOf(resolve({ node: key, pointer: value.pointer }, scope), value, scope);
  const options = Array.isArray(value.node)
    ? itemsOf(value).map((item) => condition(item, scope, resolve))
    : membersOf(value).map(([name, tests]) => member(name, tests, scope, resolve));
  return options.length > 0
    ? infix('||', ...options)
    : mistake(scope, value.pointer, '"or" has no conditions.', 'Give it a list of them.');
}

function blockCondition(block: Node, scope: Scope, resolve: Resolve): Code {
  const { where } = keysOf(block, ['where'], 'a block that is used as a condition', scope);
  return condition(where ?? { ...block, node: null }, scope, resolve);
}
