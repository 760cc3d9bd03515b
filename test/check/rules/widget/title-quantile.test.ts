import { describeRule } from '../../../support/rules.js';

const quantile = (share) =>
  `histogram_quantile(${share}, sum by (le) (rate(wait_seconds_bucket[\${__range}])))`;
const titled = (title, query) => ({ widget: { title, type: 'gauge', ...query } });
const promql = (title, text) => titled(title, { promql: text });
const spans = (title, share) =>
  titled(title, { dataprime: `source spans | aggregate percentile(${share}, $m.duration) as v` });
const logs = (title, share) =>
  titled(title, { lucene: 'a:b', aggregate: `percentile(${share}, took)` });
const lines = (share) => ({
  widget: {
    type: 'lineChart',
    queries: [
      { name: 'p50', promql: quantile(0.5) },
      { name: 'p99', promql: quantile(share) },
    ],
  },
});
const fires = (given, says) => ({ ...given, underlines: given.widget.title, says });

describeRule('widget/title-quantile', {
  fires: [
    fires(promql('Latency p99', quantile(0.5)), 'says p99, but the widget computes p50'),
    fires(promql('P99.9 latency', quantile(0.99)), 'the quantile 0.999'),
    fires(promql('Median latency', quantile(0.95)), 'says p50'),
    fires(promql('95th percentile', 'max(wait_seconds{quantile="0.5"})'), 'computes p50'),
    fires(spans('Latency p95', 0.99), 'computes p99'),
    fires(logs('Latency p95', 0.5), 'computes p50'),
    fires(promql('p95 and p99', quantile(0.95)), 'says p99'),
    fires(promql('p99 against the SLO', quantile(0.95)), 'says p99'),
    { ...lines(0.9), underlines: 'name', says: 'The name says p99, but the query computes p90' },
  ],
  silent: [
    lines(0.99),
    promql('p95 (alert on p99)', quantile(0.95)),
    promql('95th percentile, p99 target 1 s', quantile(0.95)),
    promql('Latency p99', quantile(0.99)),
    promql('Latency p999', quantile(0.999)),
    promql('99.9th percentile', quantile(0.999)),
    promql('Latency p99', `${quantile(0.99)} - ${quantile(0.5)}`),
    promql('Median of p99', 'quantile(0.5, job:wait_seconds:p99)'),
    promql('Latency p99', 'max(slowest_seconds)'),
    promql('Latency of P1 tickets on http2', quantile(0.5)),
    spans('Latency p95', 0.95),
    logs('Latency p95', 0.95),
  ],
});
