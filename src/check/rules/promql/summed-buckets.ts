import {
  childrenOf,
  metricOf,
  type Aggregation,
  type Expression,
  type Name,
} from '../../../promql/ast.js';
import { keepsLabel } from '../../../promql/reading.js';
import { unitInName } from '../../../units/names.js';
import { inQuery, isInWidget } from '../../in-query.js';
import { metricsIn } from '../../promql-shapes.js';
import type { Rule } from '../../rule.js';

/** `promql/quantile` judges what goes into a histogram's functions, and the rest ignore values. */
const NOT_JUDGED = /^(histogram_|count|group$|absent)/;

export const summedBuckets: Rule = {
  id: 'promql/summed-buckets',
  level: 'warning',
  why: "Each of a histogram's buckets also holds all those below it, so their sum counts an event many times.",
  example: {
    in: 'promql',
    wrong: 'sum(rate(latency_seconds_bucket[${__range}]))',
    right: 'sum(rate(latency_seconds_count[${__range}]))',
  },
  *check({ promql }) {
    for (const { site, root } of promql) {
      if (!site.text.includes('_bucket') || !isInWidget(site)) continue;
      const [metric] = summedIn(root);
      if (!metric) continue;
      yield {
        message: 'This adds up all buckets, so an event counts once for each bucket that holds it.',
        help: `To count events, write ${metric.text.replace(/_bucket$/, '_count')}. Otherwise pick one bucket with le="...", or keep them apart with sum by (le).`,
        ...inQuery(site, metric),
      };
    }
  },
};

/** `merger` is the innermost aggregation above the node that drops `le`. */
function summedIn(node: Expression, merger?: Aggregation): Name[] {
  if (node.kind === 'selector') {
    const metric = metricOf(node);
    if (!metric?.text.endsWith('_bucket') || !merger) return [];
    // A gauge may be named for a token bucket or a storage bucket.
    const isHistogram = node.range ?? unitInName(metric.text.replace(/_bucket$/, ''));
    const picksBucket = node.matchers.some(({ label }) => label.text === 'le' || label.dynamic);
    const mayKeepLe = merger.grouping?.labels.some(
      ({ text, dynamic }) => dynamic || text === 'vmrange',
    );
    const adds = merger.name.text === 'sum' || merger.name.text === 'avg';
    return isHistogram && adds && !picksBucket && !mayKeepLe ? [metric] : [];
  }
  if ('args' in node && NOT_JUDGED.test(node.name.text)) return [];
  if (node.kind === 'binary' && ['and', 'unless'].includes(node.operator.text)) {
    return summedIn(node.left, merger);
  }
  if (isMean(node)) return [];
  const inner = node.kind === 'aggregation' && !keepsLabel(node, 'le') ? node : merger;
  return childrenOf(node).flatMap((child) => summedIn(child, inner));
}

/** `promql/average` judges what a histogram's `_sum` is divided by. */
function isMean(node: Expression): boolean {
  if (node.kind !== 'binary' || node.operator.text !== '/') return false;
  return metricsIn(node.left).some((metric) => metric.endsWith('_sum'));
}
