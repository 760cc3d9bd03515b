import { parser } from '@prometheus-io/lezer-promql';
import type { Span } from '../../source/findings/finding.js';
import { nodesOf, unwrap, type Expression, type Selector, type Subquery } from '../ast.js';
import { FUNCTIONS } from '../functions.js';
import { parsePromql } from '../parse.js';
import { scan, type VariableUse } from '../scan.js';
import { checkTypes } from '../type-check.js';
import { hasAggregation } from './aggregations.js';
import { hasFunction } from './calls.js';
import { PromqlError } from './errors.js';
import { toMilliseconds } from './numbers.js';
import { labelsTest } from './select.js';

/** Nodes of the grammar that came after Prometheus 2.42. Our tree leaves most out, so they would pass unseen. */
const LATER_SYNTAX = new Map([
  ['AnchoredExpr', 'the anchored modifier'],
  ['SmoothedExpr', 'the smoothed modifier'],
  ['FillModifier', 'the fill modifier'],
  ['TrimUpper', 'the operator </'],
  ['TrimLower', 'the operator >/'],
]);

/** Times past this are no longer exact in milliseconds. */
export const MAX_SECONDS = Number.MAX_SAFE_INTEGER / 4000;

/** The tree of a query that the evaluator can run. Throws a `PromqlError` for any other. */
export function compile(query: string): Expression {
  const { root, fault, variables } = parsePromql(query);
  const variable = variables.find((each) => isLeftover(query, each, root));
  if (variable) {
    const written = query.slice(variable.start, variable.end);
    throw new PromqlError(
      'unsupported',
      `the dashboard variable ${written} must be replaced before the query runs`,
    );
  }
  if (!root) throw parseError(query, fault?.span, fault?.message ?? 'The query is empty.');
  refuseLaterSyntax(query);
  // The checker's remark on the query as a whole is about widgets; a range vector is a sound instant query.
  const typeFault = checkTypes(root).find(
    ({ rule, span }) =>
      rule !== 'promql/range-vector' || span.start !== root.start || span.end !== root.end,
  );
  if (typeFault) throw parseError(query, typeFault.span, typeFault.message);
  for (const node of nodesOf(root)) checkNode(query, node);
  return root;
}

/** For `match[]`, which takes a selector and nothing more. */
export function compileSelector(text: string): Selector {
  const node = compile(text);
  if (node.kind === 'selector' && !node.range && !node.offset && node.at === undefined) return node;
  throw parseError(text, node, 'Only a series selector can stand here.');
}

export function isRangeVector(expression: Expression): boolean {
  const node = unwrap(expression);
  return node.kind === 'subquery' || (node.kind === 'selector' && node.range !== undefined);
}

function isLeftover(
  query: string,
  { position, start }: VariableUse,
  root: Expression | undefined,
): boolean {
  if (position !== 'string') return true;
  // In a string, a dollar sign may be part of a value such as Outer$Inner, or name a group for label_replace.
  if (!root || /^\w\$\w/.test(query.slice(start - 1, start + 2))) return false;
  return !nodesOf(root).some((node) => {
    const template = node.kind === 'call' && node.name.text === 'label_replace' && node.args[2];
    return template && template.start < start && start < template.end && query[start] === '$';
  });
}

function refuseLaterSyntax(query: string): void {
  const cursor = parser.parse(scan(query).masked).cursor();
  while (cursor.next()) {
    const feature = LATER_SYNTAX.get(cursor.name);
    if (feature) throw unsupported(feature);
  }
}

function checkNode(query: string, node: Expression): void {
  if (node.kind === 'call' && FUNCTIONS.has(node.name.text) && !hasFunction(node.name.text)) {
    throw unsupported(`the function ${node.name.text}`);
  }
  if (node.kind === 'aggregation' && !hasAggregation(node.name.text)) {
    throw unsupported(`the aggregation ${node.name.text}`);
  }
  if (node.kind === 'selector' && labelsTest(node)({})) {
    throw parseError(
      query,
      node,
      'A selector needs a matcher that an empty value does not satisfy.',
    );
  }
  if (node.kind === 'selector' || node.kind === 'subquery') checkTiming(query, node);
}

function checkTiming(query: string, node: Selector | Subquery): void {
  for (const duration of [
    node.range,
    node.offset,
    node.kind === 'subquery' ? node.step : undefined,
  ]) {
    if (!duration) continue;
    if (duration.seconds === undefined) throw unsupported('an expression as a duration');
    const seconds = duration === node.offset ? Math.abs(duration.seconds) : duration.seconds;
    if (toMilliseconds(seconds) <= 0) {
      throw parseError(query, duration, 'A duration must be greater than 0.');
    }
    if (seconds > MAX_SECONDS) throw parseError(query, duration, 'This duration is out of range.');
  }
  if (typeof node.at === 'number' && !(Math.abs(node.at) <= MAX_SECONDS)) {
    throw parseError(query, node, 'The time after @ is out of range.');
  }
}

const unsupported = (feature: string): PromqlError =>
  new PromqlError(
    'unsupported',
    `${feature} is not in Prometheus 2.42, whose PromQL is evaluated here`,
  );

function parseError(query: string, span: Span | undefined, message: string): PromqlError {
  const lines = query.slice(0, span?.start ?? 0).split('\n');
  return new PromqlError(
    'invalid',
    `${lines.length}:${(lines.at(-1) ?? '').length + 1}: parse error: ${message}`,
  );
}
