import {
  metricOf,
  selectorsOf,
  unwrap,
  type Binary,
  type Call,
  type Expression,
} from '../promql/ast.js';

// Shapes that several rules look for.

export const RATES = ['rate', 'irate', 'increase'];

export const isCallOf = (node: Expression, names: string[]): node is Call =>
  node.kind === 'call' && names.includes(node.name.text);

export const divisionsIn = (nodes: Expression[]): Binary[] =>
  nodes.filter((node): node is Binary => node.kind === 'binary' && node.operator.text === '/');

export const metricsIn = (node: Expression): string[] =>
  selectorsOf(node)
    .map((selector) => metricOf(selector)?.text)
    .filter((name) => name !== undefined);

/** What is left under brackets and aggregations, which do not change a value's unit. */
export function underAggregations(expression: Expression): Expression {
  const node = unwrap(expression);
  const operand =
    node.kind === 'aggregation' && !node.name.text.startsWith('count')
      ? node.args.at(-1)
      : undefined;
  return operand ? underAggregations(operand) : node;
}

/** The numerator of `100 * a / b`, without its factor. */
export function withoutFactor(expression: Expression): Expression {
  const node = unwrap(expression);
  if (node.kind !== 'binary' || node.operator.text !== '*') return node;
  if (node.left.kind === 'number') return withoutFactor(node.right);
  return node.right.kind === 'number' ? withoutFactor(node.left) : node;
}
