import { CxError } from '../../source/findings/errors.js';
import { own } from '../../util/json.js';
import {
  COMPARISONS,
  type Binary,
  type Call,
  type Case,
  type Expression,
  type Query,
} from '../ast.js';
import { isAggregation } from '../signatures.js';
import { arithmetic } from './arithmetic.js';
import { compileCall, withinLength } from './calls.js';
import { compare, equals } from './compare.js';
import type { Execution } from './environment.js';
import { memberOf, reader, type DataRow } from './rows.js';
import { phraseFinder } from './text-search.js';
import {
  CONVERSIONS,
  Interval,
  isDoc,
  jsonTextOf,
  Pattern,
  Timestamp,
  toBool,
  toSeverity,
  toText,
  toTimestamp,
  unsupported,
  type Value,
} from './values.js';

export type Evaluate = (row: DataRow) => Value;

export interface Compilation {
  execution: Execution;
  /** The value of a subquery that stands in an expression. */
  subquery(query: Query): Value[];
  /** Set in an aggregation list. It returns the aggregate's place in a group's row. */
  aggregate?(call: Call): number;
}

const BUCKETS_PER_RANGE = 96n;

const constant =
  (value: Value): Evaluate =>
  () =>
    value;

/** Turns an expression into a function of a row, so that the tree is walked once and not for each row. */
export function compile(node: Expression, compilation: Compilation): Evaluate {
  const sub = (child: Expression): Evaluate => compile(child, compilation);
  switch (node.kind) {
    case 'null':
      return constant(null);
    case 'number':
    case 'string':
    case 'bool':
      return constant(node.value);
    case 'severity':
      return constant(toSeverity(node.value));
    case 'regex':
      return constant(new Pattern(node.flags ? `(?${node.flags})${node.pattern}` : node.pattern));
    case 'interval':
      return constant(new Interval(node.nanos));
    case 'timestamp':
      return constant(
        new Timestamp(node.nanos === 'now' ? compilation.execution.environment.now : node.nanos),
      );
    case 'parameter':
      return constant(parameterValue(node.name, compilation));
    case 'field':
      return reader(node);
    case 'toTimestamp':
      return mapped(sub(node.operand), toTimestamp);
    case 'cast': {
      const isWholeRow =
        node.type.text === 'string' &&
        node.operand.kind === 'field' &&
        node.operand.keys.length === 0;
      return mapped(
        sub(node.operand),
        isWholeRow
          ? (value) => toText(value) ?? jsonTextOf(value)
          : (own(CONVERSIONS, node.type.text) ?? (() => null)),
      );
    }
    case 'template': {
      const parts = node.parts.map((part) =>
        typeof part === 'string'
          ? constant(part)
          : mapped(sub(part), (value) => toText(value) ?? jsonTextOf(value)),
      );
      return (row) => withinLength(parts.map((part) => toText(part(row))).join(''));
    }
    case 'array': {
      const items = node.items.map(sub);
      return (row) => items.map((item) => item(row));
    }
    case 'index':
      return combined(sub(node.operand), sub(node.index), elementAt);
    case 'slice':
      throw unsupported('array slices');
    case 'unary': {
      if (node.operator === '!') return mapped(sub(node.operand), (value) => not(toBool(value)));
      const times = arithmetic('*');
      return mapped(sub(node.operand), (value) => {
        if (typeof value === 'bigint') return -value;
        return value === 0 ? 0 : times(value, -1);
      });
    }
    case 'binary':
      return compileBinary(node, sub(node.left), sub(node.right));
    case 'case':
      return compileCase(node, sub);
    case 'subquery':
      return constant(compilation.subquery(node.query));
    case 'call': {
      const slot =
        compilation.aggregate && isAggregation(node) ? compilation.aggregate(node) : undefined;
      return slot === undefined
        ? compileCall(node, compilation)
        : (row) => row.aggregates?.[slot] ?? null;
    }
  }
}

const mapped =
  (evaluate: Evaluate, change: (value: Value) => Value): Evaluate =>
  (row) =>
    change(evaluate(row));
const combined =
  (a: Evaluate, b: Evaluate, join: (a: Value, b: Value) => Value): Evaluate =>
  (row) =>
    join(a(row), b(row));
const not = (value: boolean | null): boolean | null => (value === null ? null : !value);

function parameterValue(name: string, { execution }: Compilation): Value {
  const { range } = execution.environment;
  if (range && name === 'timeRange.startTime') return new Timestamp(range.start);
  if (range && name === 'timeRange.endTime') return new Timestamp(range.end);
  if (range && name === 'timeRange.suggestedInterval') {
    return new Interval((range.end - range.start) / BUCKETS_PER_RANGE);
  }
  const help = name.startsWith('timeRange.')
    ? 'Give the query a range with --start.'
    : 'Put a value in its place.';
  throw new CxError('invalid', 'query-failed', `$p.${name} has no value here.`, help);
}

function compileBinary(
  { operator: { text }, left: leftNode, right: rightNode }: Binary,
  left: Evaluate,
  right: Evaluate,
): Evaluate {
  if (text === '&&' || text === '||') {
    // Three-valued: one side decides it, or else a null leaves it open.
    const decisive = text === '||';
    return (row) => {
      const a = toBool(left(row));
      const b = a === decisive ? a : toBool(right(row));
      if (b === decisive) return b;
      return a === null || b === null ? null : !decisive;
    };
  }
  if (text.includes('~')) return combined(left, right, searcher());
  if (!COMPARISONS.has(text)) return combined(left, right, arithmetic(text));
  const testsForNull = leftNode.kind === 'null' || rightNode.kind === 'null';
  return combined(
    left,
    right,
    testsForNull && text.endsWith('=')
      ? (a, b) => (isDoc(a) || isDoc(b) ? null : comparer(text)(a, b))
      : comparer(text),
  );
}

function comparer(operator: string): (a: Value, b: Value) => boolean | null {
  if (operator === '==') return equals;
  if (operator === '!=') return (a, b) => !equals(a, b);
  const wanted = operator.startsWith('<') ? -1 : 1;
  const allowsEqual = operator.endsWith('=');
  return (a, b) => {
    const order = compare(a, b);
    return order === null ? null : order === wanted || (allowsEqual && order === 0);
  };
}

/** The phrase is nearly always the same, so its tokens are kept. */
function searcher(): (value: Value, phrase: Value) => boolean | null {
  let last: { phrase: Value; find: (value: Value) => boolean } | undefined;
  return (value, phrase) => {
    if (value === null || phrase === null) return null;
    if (phrase instanceof Pattern) return phrase.regex.test(toText(value) ?? '');
    if (last?.phrase !== phrase) last = { phrase, find: phraseFinder(toText(phrase) ?? '') };
    return last.find(value);
  };
}

const CASE_TESTS: Record<Case['form'], () => (subject: Value, when: Value) => Value> = {
  case: () => (_, when) => toBool(when),
  case_equals: () => equals,
  case_contains: () => (subject, when) =>
    typeof when === 'string' && (toText(subject)?.includes(when) ?? false),
  case_find: searcher,
  case_greaterthan: () => comparer('>'),
  case_lessthan: () => comparer('<'),
};

function compileCase(node: Case, sub: (child: Expression) => Evaluate): Evaluate {
  const subject = node.subject && sub(node.subject);
  const fallback = node.fallback && sub(node.fallback);
  const clauses = node.clauses.map(({ when, then }) => ({
    test: CASE_TESTS[node.form](),
    when: sub(when),
    then: sub(then),
  }));
  return (row) => {
    const value = subject?.(row) ?? null;
    return (
      (clauses.find(({ test, when }) => test(value, when(row)) === true)?.then ?? fallback)?.(
        row,
      ) ?? null
    );
  };
}

function elementAt(value: Value, index: Value): Value {
  if (typeof index === 'string') return memberOf(value, index);
  if (!Array.isArray(value) || typeof index !== 'number') return null;
  return value[index] ?? null;
}
