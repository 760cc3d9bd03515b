import { replacing } from '../../source/findings/diagnostic.js';
import { messageOf } from '../../source/findings/errors.js';
import { own } from '../../util/json.js';
import { didYouMean } from '../../util/words.js';
import type { Case, Expression, Word } from '../ast.js';
import { callType } from './calls.js';
import type { Context, Report } from './context.js';
import { fieldType } from './fields.js';
import { binaryType, checkComparable } from './operators.js';
import { columnsOf } from './scope.js';
import { checkQuery } from './stages.js';
import {
  agree,
  ANY_OBJECT,
  BOOL,
  CONDITION,
  describeType,
  either,
  isKnown,
  primitive,
  TIMESTAMP,
  typeAt,
  UNKNOWN,
  type Primitive,
  type Type,
} from './types.js';

const CASTS: Record<string, Primitive> = {
  string: 'string',
  number: 'number',
  num: 'number',
  bool: 'bool',
  timestamp: 'timestamp',
  interval: 'interval',
};
const UNCONFIRMED_CASTS: Record<string, Type> = {
  boolean: BOOL,
  array: { kind: 'array', element: UNKNOWN },
  object: ANY_OBJECT,
};

/** The type of an expression, reporting what is wrong inside it. */
export function typeOf(node: Expression, context: Context): Type {
  const { report } = context;
  switch (node.kind) {
    case 'null':
      return { kind: 'null' };
    case 'number':
    case 'string':
    case 'bool':
    case 'severity':
    case 'interval':
    case 'timestamp':
      return primitive(node.kind);
    case 'regex':
      checkRegex(node, report);
      return primitive('regexp');
    case 'parameter':
      if (node.name === 'timeRange.suggestedInterval') return primitive('interval');
      return /^timeRange\.(start|end)Time$/.test(node.name) ? TIMESTAMP : UNKNOWN;
    case 'field':
      return fieldType(node, context);
    case 'toTimestamp':
      typeOf(node.operand, context);
      return TIMESTAMP;
    case 'template': {
      const parts = node.parts.flatMap((part) =>
        typeof part === 'string' ? [] : typeOf(part, context),
      );
      return { kind: 'string', temporal: parts.some(({ temporal }) => temporal) };
    }
    case 'array': {
      const items = node.items.map((item) => ({ node: item, type: typeOf(item, context) }));
      const model = items.find(({ type }) => isKnown(type));
      if (model) {
        for (const item of items) {
          if (item !== model) checkComparable(model, item, report, 'in one array with');
        }
      }
      return { kind: 'array', element: either(items.map(({ type }) => type)) };
    }
    case 'index':
      return elementType(node, context);
    case 'slice':
      for (const end of [node.from, node.to]) {
        if (end) expectType(end, 'number', 'A slice', context);
      }
      return typeOf(node.operand, context);
    case 'cast': {
      const { temporal, grouped } = typeOf(node.operand, context);
      return { temporal, grouped, ...castType(node.type, report) };
    }
    case 'unary': {
      if (node.operator === '!') {
        expectType(node.operand, 'bool', '!', context);
        return CONDITION;
      }
      const type = typeOf(node.operand, context);
      if (!isKnown(type) || type.kind === 'number' || type.kind === 'interval') return type;
      report.warning(
        'type',
        node,
        `A minus before ${describeType(type)} may be refused.`,
        'To sort downwards, write desc after the value.',
      );
      return UNKNOWN;
    }
    case 'binary':
      return binaryType(node, context);
    case 'call':
      return callType(node, context);
    case 'case':
      return caseType(node, context);
    case 'subquery': {
      const [only, ...others] = columnsOf(checkQuery(node.query, report)) ?? [];
      return { kind: 'array', element: only && others.length === 0 ? only.type : UNKNOWN };
    }
  }
}

/** `taker` is what needs the value, such as a command or an operator. */
export function expectType(
  node: Expression,
  kind: Primitive,
  taker: string,
  context: Context,
): void {
  const type = typeOf(node, context);
  if (agree(type, primitive(kind))) return;
  const written = context.report.written(node);
  const help =
    kind === 'bool'
      ? `Compare it with something${type.kind === 'string' ? `, or search for it: $d ~~ ${written}` : ''}.`
      : {
          timestamp: "Write a time such as @'2025-03-01'.",
          interval: 'Write an interval such as 1h, without quotes.',
        }[kind as string];
  context.report.error(
    'type',
    node,
    `${taker} takes ${kind === 'bool' ? 'a condition' : describeType({ kind })}, not ${describeType(type)}.`,
    help,
  );
}

export function castType(name: Word, report: Report): Type {
  const kind = own(CASTS, name.text);
  const unconfirmed = own(UNCONFIRMED_CASTS, name.text);
  if (kind) return primitive(kind);
  const types = 'The types are string, number, bool, timestamp and interval.';
  if (unconfirmed) {
    report.warning(
      'unconfirmed',
      name,
      `A cast to ${name.text} may be refused.`,
      types,
      unconfirmed === BOOL ? replacing(name, 'bool') : undefined,
    );
    return unconfirmed;
  }
  const isNumeric = /^(int|integer|long|float|double|decimal)$/.test(name.text);
  const help = isNumeric
    ? 'Write number.'
    : (didYouMean(name.text, Object.keys(CASTS)) ?? `${types} To compare, write field == 'text'.`);
  report.error(
    'type',
    name,
    `DataPrime has no type "${name.text}".`,
    help,
    isNumeric ? replacing(name, 'number') : undefined,
  );
  return UNKNOWN;
}

function elementType(node: Expression & { kind: 'index' }, context: Context): Type {
  const operand = typeOf(node.operand, context);
  const index = typeOf(node.index, context);
  if (node.index.kind === 'unary') {
    context.report.warning(
      'unconfirmed',
      node.index,
      'A negative position may be refused.',
      'Write array[array.arrayLength() - 1].',
    );
  }
  if (operand.kind === 'array') return index.kind === 'string' ? UNKNOWN : operand.element;
  if (operand.kind === 'object') {
    return (node.index.kind === 'string' && typeAt(operand, [node.index.value])) || UNKNOWN;
  }
  if (isKnown(operand)) {
    const help = 'A function needs its brackets, as in text.length().';
    context.report.error(
      'type',
      node,
      `There is no element or key inside ${describeType(operand)}.`,
      help,
    );
  }
  return UNKNOWN;
}

function caseType({ form, subject, clauses, fallback }: Case, context: Context): Type {
  const subjectKind = /than$/.test(form) ? 'number' : 'string';
  const needs = form === 'case' ? 'bool' : subjectKind;
  const model = subject && { node: subject, type: typeOf(subject, context) };
  for (const { when } of clauses) {
    // The documented forms take numbers; that they refuse other ordered types is not confirmed.
    if (model && (form === 'case_equals' || needs === 'number')) {
      checkComparable(model, { node: when, type: typeOf(when, context) }, context.report);
    } else expectType(when, needs, form, context);
  }
  const results = [...clauses.map(({ then }) => then), ...(fallback ? [fallback] : [])].map(
    (node) => ({
      node,
      type: typeOf(node, context),
    }),
  );
  const first = results.find(({ type }) => isKnown(type));
  const odd = first && results.find(({ type }) => !agree(type, first.type));
  if (odd) {
    const message = `This result is ${describeType(odd.type)}, and an earlier one ${describeType(first.type)}.`;
    context.report.warning('type', odd.node, message, 'Give every result one type.');
  }
  return either(results.map(({ type }) => type));
}

/** The dialect differs by tier, so only what no dialect reads is an error. */
function checkRegex(node: Expression & { kind: 'regex' }, report: Report): void {
  try {
    new RegExp(
      node.pattern.replace(/\(\?[a-z-]+[:)]|\(\?[>#]|\(\?P?<\w+>/g, (group) =>
        group.endsWith(')') ? '' : '(',
      ),
    );
  } catch (error) {
    const cause = messageOf(error)
      .replace(/^[^]*: /, '')
      .toLowerCase();
    const help =
      'Put a backslash before a bracket or star that stands for itself, and write "anything" as .*';
    if (/unterminated|unmatched/.test(cause) || /^[*+?]/.test(node.pattern)) {
      report.error('regex', node, `This is not a regex: ${cause}.`, help);
    }
  }
}
