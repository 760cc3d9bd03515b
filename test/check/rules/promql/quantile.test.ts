import { describeRule } from '../../../support/rules.js';

const variables = {
  one: ['a'],
  many: { values: ['a'], multi: true },
  n: { type: 'number', default: '5' },
  step: { type: 'interval', default: '5m' },
};

describeRule('promql/quantile', {
  fires: [
    {
      promql: 'histogram_quantile(0.9, sum(rate(x_bucket[${__range}])))',
      says: 'drops the label le',
      underlines: 'sum(rate(x_bucket[${__range}]))',
    },
    { promql: 'quantile(95, up)', underlines: '95' },
    {
      promql: 'histogram_quantile(0.9, rate(x_sum[${step}]))',
      plan: { variables },
      underlines: 'rate(x_sum[${step}])',
    },
    {
      promql: 'histogram_quantile(0.9, rate(x[${step}]))',
      plan: { variables },
      underlines: 'rate(x[${step}])',
      level: 'warning',
    },
  ],
  silent: [
    { promql: 'histogram_quantile(0.9, sum without (pod) (job:latency:rate5m))' },
    { promql: 'histogram_quantile(0.9, sum by (le, job) (rate(x_bucket[${__range}])))' },
    { promql: 'histogram_quantile(0.9, rate(x_bucket[${__range}]))' },
    { promql: 'quantile(1, up)' },
    { promql: 'quantile(95 / 100, up)' },
  ],
});
