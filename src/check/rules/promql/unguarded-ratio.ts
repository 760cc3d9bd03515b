import { nodesOf } from '../../../promql/ast.js';
import { inQuery, isSingleValue } from '../../in-query.js';
import { divisionsIn, isCallOf, metricsIn, underAggregations } from '../../promql-shapes.js';
import type { Rule } from '../../rule.js';

const GOOD = 'sum(increase(jobs_total{result="ok"}[${__range}]))';
const ALL = 'sum(increase(jobs_total[${__range}]))';

export const unguardedRatio: Rule = {
  id: 'promql/unguarded-ratio',
  level: 'warning',
  why: 'With no traffic, a ratio of increases is 0 over 0, and a single-value widget shows NaN.',
  example: { in: 'promql', wrong: `${GOOD}\n/ ${ALL}`, right: `${GOOD}\n/ clamp_min(${ALL}, 1)` },
  *check({ promql }) {
    for (const { site, nodes } of promql) {
      for (const { left, right } of isSingleValue(site) ? divisionsIn(nodes) : []) {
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
