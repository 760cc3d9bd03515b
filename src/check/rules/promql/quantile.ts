import { nodesOf, unwrap, type Expression } from '../../../promql/ast.js';
import { resultLabels } from '../../../promql/result-labels.js';
import { replacing } from '../../../source/findings/diagnostic.js';
import type { QuerySite } from '../../../dashboard/queries.js';
import { inQuery } from '../../in-query.js';
import { metricsIn } from '../../promql-shapes.js';
import type { Observation, Rule } from '../../rule.js';

const QUANTILES = ['histogram_quantile', 'quantile', 'quantile_over_time'];
const RATE = 'rate(latency_seconds_bucket[${__range}])';

export const quantile: Rule = {
  id: 'promql/quantile',
  level: 'error',
  why: 'A quantile runs from 0 to 1. `histogram_quantile` reads `_bucket` series, and needs their `le` label.',
  example: {
    in: 'promql',
    wrong: `histogram_quantile(0.95, sum(${RATE}))`,
    right: `histogram_quantile(0.95, sum by (le) (${RATE}))`,
  },
  *check({ promql }) {
    for (const { site, nodes } of promql) {
      for (const node of nodes) {
        if (!('args' in node) || !QUANTILES.includes(node.name.text)) continue;
        const [share, series] = node.args.map(unwrap);
        if (share?.kind === 'number' && (share.value < 0 || share.value > 1)) {
          const fix =
            share.value >= 50 && share.value <= 100
              ? replacing(share, String(Number(`${share.value}e-2`)))
              : undefined;
          yield {
            message: 'A quantile is a fraction from 0 to 1; outside that it gives infinity.',
            help: `Write ${fix?.text ?? '0.95'}.`,
            fix,
            ...inQuery(site, share),
          };
        }
        if (series && node.name.text === 'histogram_quantile') yield* histogramFaults(site, series);
      }
    }
  },
};

function* histogramFaults(site: QuerySite, series: Expression): Generator<Observation> {
  const metrics = metricsIn(series);
  const { named, open } = resultLabels(series);
  const dropsLe = nodesOf(series).some(
    (node) =>
      node.kind === 'aggregation' &&
      node.grouping?.without &&
      node.grouping.labels.some(({ text }) => text === 'le'),
  );
  if (metrics.some((metric) => metric.includes('_bucket'))) {
    if (named.includes('le') || named.includes('vmrange') || (open && !dropsLe)) return;
    yield {
      message: 'This drops the label le, so there are no buckets left.',
      help: 'Keep it: sum by (le) (...).',
      ...inQuery(site, series),
    };
    return;
  }
  // A recording rule or a variable may stand for buckets under any name.
  const [metric] = metrics.filter((name) => /^\w+$/.test(name));
  if (metric === undefined) return;
  const stem = metric.replace(/_(sum|count|total)$/, '');
  yield {
    // A native histogram has no suffix at all.
    level: /_(sum|count)$/.test(metric) ? 'error' : 'warning',
    message: `${metric} is not a histogram's _bucket series.`,
    help: `Write ${stem}_bucket${stem === metric ? ', unless it is a native histogram' : ''}.`,
    ...inQuery(site, series),
  };
}
