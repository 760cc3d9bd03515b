import {
  childrenOf,
  COMPARISONS,
  nodesOf,
  unwrap,
  type Binary,
  type Expression,
} from '../../../promql/ast.js';
import { inQuery, isSingleValue } from '../../in-query.js';
import { isCallOf, metricsIn, underAggregations } from '../../promql-shapes.js';
import type { Rule } from '../../rule.js';

const GOOD = 'sum(increase(jobs_total{result="ok"}[${__range}]))';
const ALL = 'sum(increase(jobs_total[${__range}]))';

/** NaN fails every comparison but `!=`, so a filter such as `>= 0` drops it. */
function dropsNaN({ operator, returnsBool }: Binary): boolean {
  return COMPARISONS.has(operator.text) && (returnsBool || operator.text !== '!=');
}

const isComparison = (node: Expression): boolean =>
  node.kind === 'binary' && COMPARISONS.has(node.operator.text) && !node.returnsBool;

/** The divisions whose NaN would reach the widget. */
function unguardedDivisionsIn(node: Expression, found: Binary[] = []): Binary[] {
  if (node.kind === 'binary') {
    const { operator, left, right } = node;
    const isConditional =
      ['and', 'unless'].includes(operator.text) && nodesOf(right).some(isComparison);
    if (dropsNaN(node) || isConditional) return found;
    if (operator.text === '/' && !isComparison(unwrap(left))) found.push(node);
  }
  for (const child of childrenOf(node)) unguardedDivisionsIn(child, found);
  return found;
}

export const unguardedRatio: Rule = {
  id: 'promql/unguarded-ratio',
  level: 'warning',
  why: 'With no traffic, a ratio of increases is 0 over 0, and a single-value widget shows NaN.',
  example: { in: 'promql', wrong: `${GOOD}\n/ ${ALL}`, right: `${GOOD}\n/ clamp_min(${ALL}, 1)` },
  *check({ promql }) {
    for (const { site, root } of promql) {
      for (const { left, right } of isSingleValue(site) ? unguardedDivisionsIn(root) : []) {
        const isRatio =
          isCallOf(underAggregations(right), ['increase']) &&
          nodesOf(left).some((node) => isCallOf(node, ['increase']));
        // An average of nothing is rightly not a number.
        if (!isRatio || metricsIn(left).some((metric) => metric.endsWith('_sum'))) continue;
        yield {
          message: 'This is 0 when there is no traffic, and the ratio is then NaN.',
          help: 'Wrap it: clamp_min(..., 1).',
          ...inQuery(site, right),
        };
      }
    }
  },
};
