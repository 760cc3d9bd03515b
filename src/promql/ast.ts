import type { Span } from '../source/findings/finding.js';

/** A metric, label or function name. `dynamic` means that a dashboard variable stands in it. */
export interface Name extends Span {
  text: string;
  dynamic: boolean;
}

export interface Duration extends Span {
  /** Undefined when a variable or an expression decides it. */
  seconds: number | undefined;
}

export interface Timing {
  offset?: Duration;
  /** Unix seconds, or an end of the query's range. */
  at?: number | 'start' | 'end';
}

export type MatchOperator = '=' | '!=' | '=~' | '!~';

export interface Matcher extends Span {
  label: Name;
  operator: MatchOperator;
  value: StringLiteral;
}

export interface NumberLiteral extends Span {
  kind: 'number';
  value: number;
}

export interface StringLiteral extends Span {
  kind: 'string';
  value: string;
  dynamic: boolean;
}

/** A dashboard variable that stands for a whole operand, so its type is not known. */
export interface Placeholder extends Span {
  kind: 'placeholder';
}

export interface Selector extends Span, Timing {
  kind: 'selector';
  /** Set for `name{...}` and `{"name"}`; `{__name__="name"}` stays a matcher. */
  metric?: Name;
  matchers: Matcher[];
  range?: Duration;
}

export interface Subquery extends Span, Timing {
  kind: 'subquery';
  operand: Expression;
  range: Duration;
  step?: Duration;
}

export interface Call extends Span {
  kind: 'call';
  name: Name;
  args: Expression[];
}

export interface Aggregation extends Span {
  kind: 'aggregation';
  /** In lower case. */
  name: Name;
  args: Expression[];
  grouping?: { without: boolean; labels: Name[] };
}

export interface VectorMatching {
  on: boolean;
  labels: Name[];
  /** The side that may have many series per match, and the labels copied from the other. */
  group?: { side: 'left' | 'right'; labels: Name[] };
}

export interface Binary extends Span {
  kind: 'binary';
  /** In lower case. */
  operator: Name;
  left: Expression;
  right: Expression;
  returnsBool: boolean;
  matching?: VectorMatching;
}

export interface Unary extends Span {
  kind: 'unary';
  operator: '+' | '-';
  operand: Expression;
}

export interface Parentheses extends Span {
  kind: 'parentheses';
  operand: Expression;
}

export type Expression =
  | NumberLiteral
  | StringLiteral
  | Placeholder
  | Selector
  | Subquery
  | Call
  | Aggregation
  | Binary
  | Unary
  | Parentheses;

export const COMPARISONS = new Set(['==', '!=', '<', '<=', '>', '>=']);
export const SET_OPERATORS = new Set(['and', 'or', 'unless']);

export function childrenOf(node: Expression): Expression[] {
  switch (node.kind) {
    case 'call':
    case 'aggregation':
      return node.args;
    case 'parentheses':
    case 'subquery':
    case 'unary':
      return [node.operand];
    case 'binary':
      return [node.left, node.right];
    default:
      return [];
  }
}

/** The node and everything under it, parents first. */
export function nodesOf(root: Expression, found: Expression[] = []): Expression[] {
  found.push(root);
  for (const child of childrenOf(root)) nodesOf(child, found);
  return found;
}

export const selectorsOf = (root: Expression): Selector[] =>
  nodesOf(root).filter((node) => node.kind === 'selector');

export function unwrap(node: Expression): Expression {
  return node.kind === 'parentheses' ? unwrap(node.operand) : node;
}

/** The one metric that a selector names, in whichever spelling. */
export function metricOf({ metric, matchers }: Selector): Name | undefined {
  if (metric) return metric;
  const value = matchers.find(
    ({ label, operator }) => label.text === '__name__' && operator === '=',
  )?.value;
  return value && nameInString(value);
}

export function nameInString({ value, dynamic, start, end }: StringLiteral): Name {
  return { text: value, dynamic, start: start + 1, end: end - 1 };
}
