import { inQuery } from '../../in-query.js';
import { divisionsIn, metricsIn } from '../../promql-shapes.js';
import type { Rule } from '../../rule.js';

const part = (suffix: string): string => `sum(rate(latency_seconds_${suffix}[\${__range}]))`;

export const average: Rule = {
  id: 'promql/average',
  level: 'warning',
  why: "A histogram's average is its `_sum` over its `_count`.",
  example: {
    in: 'promql',
    wrong: `${part('count')}\n/ ${part('sum')}`,
    right: `${part('sum')}\n/ ${part('count')}`,
  },
  *check({ promql }) {
    for (const { site, root, nodes } of promql) {
      if (!site.text.includes('_sum') && !site.text.includes('_bucket')) continue;
      const help = 'Write sum(rate(metric_sum[...])) / sum(rate(metric_count[...])).';
      const divisions = divisionsIn(nodes);
      for (const { left, right, operator } of divisions) {
        const [over = '', under = ''] = [left, right].map((side) => metricsIn(side).join());
        const isInverted = over.endsWith('_count') && under === over.replace(/_count$/, '_sum');
        const isOverBuckets =
          over.endsWith('_sum') &&
          under === over.replace(/_sum$/, '_bucket') &&
          !site.text.includes('Inf');
        if (isInverted || isOverBuckets)
          yield {
            message: 'This is not _sum over _count, so it is no average.',
            help,
            ...inQuery(site, operator),
          };
      }
      const isMeanOfPart =
        root.kind === 'aggregation' &&
        root.name.text === 'avg' &&
        divisions.length === 0 &&
        /^\w+_(seconds|milliseconds|ms|s|duration|latency)_(sum|bucket)$/.test(
          metricsIn(root).join(),
        );
      if (isMeanOfPart)
        yield {
          message: 'This averages a part of a histogram, not what it measures.',
          help,
          ...inQuery(site, root.name),
        };
    }
  },
};
