import { replacing } from '../../source/findings/diagnostic.js';
import { own } from '../../util/json.js';
import { COMPARISONS, SEVERITY_LEVELS, type Binary } from '../ast.js';
import { keypathText } from '../keypath.js';
import { NANOS_PER, parseIsoTimestamp } from '../time.js';
import type { Context, Report } from './context.js';
import { expectType, typeOf } from './expressions.js';
import { checkLetterCase, checkNullTest, checkSelfDivision } from './pitfalls.js';
import {
  agree,
  CONDITION,
  describeType,
  isKnown,
  primitive,
  STRING,
  UNKNOWN,
  type Primitive,
  type Type,
  type Typed,
} from './types.js';

/** `left operator right` to the result. */
const ARITHMETIC: Record<string, Primitive> = {
  ...Object.fromEntries([...'+-*/%'].map((operator) => [`number ${operator} number`, 'number'])),
  'timestamp + interval': 'timestamp',
  'timestamp - interval': 'timestamp',
  'timestamp - timestamp': 'interval',
  'timestamp / interval': 'timestamp',
  'interval + interval': 'interval',
  'interval - interval': 'interval',
  'interval * number': 'interval',
  'interval / number': 'interval',
  'interval / interval': 'number',
};

const UNDOCUMENTED: Record<string, [result: Primitive, help: string]> = {
  'string + string': ['string', 'Write concat(a, b), or a template: `{a}-{b}`.'],
  'interval + timestamp': ['timestamp', 'Put the timestamp first.'],
  'number * interval': ['interval', 'Put the interval first.'],
};

const OTHER_SEVERITIES: Record<string, string> = {
  WARN: 'WARNING',
  FATAL: 'CRITICAL',
  CRIT: 'CRITICAL',
  ERR: 'ERROR',
  TRACE: 'VERBOSE',
};

export function binaryType(node: Binary, context: Context): Type {
  const operator = node.operator.text;
  if (operator === '&&' || operator === '||') {
    for (const side of [node.left, node.right]) expectType(side, 'bool', operator, context);
    return CONDITION;
  }
  const left = { node: node.left, type: typeOf(node.left, context) };
  const right = { node: node.right, type: typeOf(node.right, context) };
  const isSpanDuration =
    context.scope.dataset === 'spans' &&
    node.left.kind === 'field' &&
    keypathText(node.left) === '$d.duration' &&
    !isKnown(left.type);
  if (isSpanDuration && node.right.kind === 'interval' && COMPARISONS.has(operator)) {
    context.report.warning(
      'pitfall',
      node.right,
      "A span's duration is a number of microseconds.",
      `Write ${node.right.nanos / NANOS_PER.us}.`,
    );
  }
  checkNullTest(node, left, right, context.report);
  checkLetterCase(node, context.report);
  checkSelfDivision(node, context.report);
  if (COMPARISONS.has(operator)) checkComparable(left, right, context.report);
  else if (operator.includes('~')) checkSearch(node, right.type, context.report);
  else return arithmeticType(node, left.type, right.type, context.report);
  return CONDITION;
}

/** Reports two values that must be of one type and are not. */
export function checkComparable(a: Typed, b: Typed, report: Report, verb = 'compared with'): void {
  for (const [one, other] of [
    [a, b],
    [b, a],
  ] as const) {
    if (one.type.kind === 'severity' && other.type.kind !== 'severity') {
      return checkSeverity(other, report);
    }
  }
  if (agree(a.type, b.type)) return;
  const [subject, value] = ['string', 'number', 'interval'].includes(a.node.kind) ? [b, a] : [a, b];
  const written = report.written(value.node);
  const message = `${capital(describeType(subject.type))} cannot be ${verb} ${describeType(value.type)}.`;
  if (
    subject.type.kind === 'timestamp' &&
    value.node.kind === 'string' &&
    parseIsoTimestamp(value.node.value) !== undefined
  ) {
    report.error(
      'type',
      value.node,
      message,
      `A timestamp starts with @: @${written}.`,
      replacing(value.node, `@${written}`),
    );
  } else if (
    value.node.kind === 'interval' &&
    subject.node.kind === 'field' &&
    keypathText(subject.node) === '$m.duration'
  ) {
    const micros = String(value.node.nanos / NANOS_PER.us);
    report.error(
      'type',
      value.node,
      '$m.duration is a number of microseconds, not an interval.',
      `Write ${micros}.`,
      replacing(value.node, micros),
    );
  } else {
    const help =
      subject.type.kind === 'array'
        ? 'Write array.arrayContains(value).'
        : `Cast one of them, as in value:${subject.type.kind}.`;
    report.error('type', value.node, message, help);
  }
}

const capital = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

function checkSeverity({ node, type }: Typed, report: Report): void {
  const isBareWord =
    node.kind === 'field' && node.keys.length === 1 && !report.written(node).startsWith('$');
  let word = '';
  if (node.kind === 'string' || node.kind === 'number') word = String(node.value);
  else if (isBareWord) word = report.written(node);
  const upper = word.toUpperCase();
  const meant = SEVERITY_LEVELS.includes(upper)
    ? upper
    : (own(OTHER_SEVERITIES, upper) ??
      (/^\d$/.test(word) ? SEVERITY_LEVELS[Number(word) - 1] : undefined));
  const help = meant
    ? `Write ${meant}.`
    : `Use one of ${SEVERITY_LEVELS.join(', ')}, without quotes.`;
  const fix = meant ? replacing(node, meant) : undefined;
  if (isBareWord && !isKnown(type)) {
    if (meant || word === upper) {
      report.error(
        'severity',
        node,
        `${word} is not a severity, so it reads as a field.`,
        help,
        fix,
      );
    }
  } else if (node.kind === 'string' && word === upper) {
    report.error('severity', node, 'A severity is a bare word, not a string.', help, fix);
  } else if (type.kind === 'string' || type.kind === 'number') {
    report.warning(
      'severity',
      node,
      `Comparing a severity with ${describeType(type)} may be refused.`,
      help,
      fix,
    );
  } else if (isKnown(type)) {
    report.error('type', node, `A severity cannot be compared with ${describeType(type)}.`, help);
  }
}

function checkSearch({ operator, left, right }: Binary, phrase: Type, report: Report): void {
  if (operator.text === '=~' || (operator.text === '~' && phrase.kind === 'regexp')) {
    const pattern = right.kind === 'regex' ? report.written(right) : '/regex/';
    report.warning(
      'unconfirmed',
      operator,
      `Matching a regex with ${operator.text} may be refused.`,
      `Write ${report.written(left)}.matches(${pattern}).`,
    );
  } else if (
    operator.text === '~~' &&
    (left.kind !== 'field' || left.root !== '$d' || left.keys.length > 0)
  ) {
    report.error(
      'type',
      operator,
      '~~ searches the whole row, so only $d can stand before it.',
      `Write ${report.written(left)} ~ ${report.written(right)}.`,
      replacing(operator, '~'),
    );
  } else if (!agree(phrase, STRING)) {
    report.error(
      'type',
      right,
      `A text search takes a string, not ${describeType(phrase)}.`,
      "Put the phrase in quotes: 'text'.",
    );
  }
}

function arithmeticType(node: Binary, left: Type, right: Type, report: Report): Type {
  const operator = node.operator.text;
  checkDashedKey(node, report);
  const fitting = <T>(table: Record<string, T>): T[] =>
    Object.entries(table).flatMap(([key, result]) => {
      const [a, symbol, b] = key.split(' ');
      return symbol === operator &&
        (!isKnown(left) || left.kind === a) &&
        (!isKnown(right) || right.kind === b)
        ? [result]
        : [];
    });
  const [result, ...others] = new Set(fitting(ARITHMETIC));
  const temporal =
    left.temporal || (operator === '/' && right.kind === 'interval' && left.kind !== 'interval');
  if (result) return others.length > 0 ? { kind: 'unknown', temporal } : primitive(result);

  const [undocumented] = fitting(UNDOCUMENTED);
  const operands = [left, right]
    .map((type) => (isKnown(type) ? describeType(type) : 'a field'))
    .join(' and ');
  if (undocumented) {
    // A chain of + is one mistake.
    const isRepeat =
      node.left.kind === 'binary' &&
      node.left.operator.text === operator &&
      left.kind === undocumented[0];
    if (!isRepeat) {
      report.warning(
        'unconfirmed',
        node.operator,
        `${operator} on ${operands} may be refused.`,
        undocumented[1],
      );
    }
    return primitive(undocumented[0]);
  }
  const help = arithmeticHelp(left, right);
  report.error('type', node.operator, `${operator} does not work on ${operands}.`, help);
  return UNKNOWN;
}

/** `$d.user-agent` subtracts the field `agent`. `end-start` is sound, so it takes a dotted path before a bare word. */
function checkDashedKey({ operator, left, right }: Binary, report: Report): void {
  const isTight =
    operator.text === '-' && left.end === operator.start && operator.end === right.start;
  if (!isTight || left.kind !== 'field' || right.kind !== 'field' || left.root !== '$d') return;
  if (!report.written(left).includes('.') || !/^\w+$/.test(report.written(right))) return;
  const keys = [...left.keys.slice(0, -1), `${left.keys.at(-1)}-${right.keys[0]}`];
  const help = `For a key with a dash, write ${keypathText({ root: '$d', keys })}. To subtract, put spaces around the dash.`;
  report.warning(
    'pitfall',
    { start: left.start, end: right.end },
    'This subtracts one field from another.',
    help,
  );
}

function arithmeticHelp(left: Type, right: Type): string {
  if (left.kind === 'string' || right.kind === 'string') {
    return 'Join text with a template, `{a}-{b}`, or cast it to compute: value:number.';
  }
  if (left.kind === 'timestamp') return 'Give the number a unit, as in 5m.';
  return 'Turn a number into an interval with toInterval, and back with toTimeUnit.';
}
