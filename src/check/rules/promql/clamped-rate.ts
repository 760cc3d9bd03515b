import { unwrap } from '../../../promql/ast.js';
import { inQuery } from '../../in-query.js';
import { divisionsIn, isCallOf, underAggregations } from '../../promql-shapes.js';
import type { Rule } from '../../rule.js';

const ratio = (over: string): string =>
  `sum(${over}(jobs_total{result="ok"}[\${__range}]))\n/ clamp_min(sum(${over}(jobs_total[\${__range}])), 1)`;

export const clampedRate: Rule = {
  id: 'promql/clamped-rate',
  level: 'warning',
  why: 'A rate is per second. Clamping it at 1 makes the ratio wrong whenever there is less than one event a second.',
  example: { in: 'promql', wrong: ratio('rate'), right: ratio('increase') },
  *check({ promql }) {
    for (const { site, nodes } of promql) {
      for (const divisor of divisionsIn(nodes).map(({ right }) => unwrap(right))) {
        const [value, floor] = isCallOf(divisor, ['clamp_min', 'clamp']) ? divisor.args : [];
        if (
          !value ||
          floor?.kind !== 'number' ||
          floor.value < 1 ||
          !isCallOf(underAggregations(value), ['rate', 'irate'])
        )
          continue;
        const help = 'Use increase on both sides, or leave the clamp out.';
        yield {
          message: `This rate is clamped at ${floor.value} a second, so the ratio is too low in quiet times.`,
          help,
          ...inQuery(site, divisor),
        };
      }
    }
  },
};
