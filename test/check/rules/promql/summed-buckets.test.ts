import { describeRule } from '../../../support/rules.js';

const rate = (matchers = '') => `rate(wait_bucket${matchers}[\${__range}])`;

describeRule('promql/summed-buckets', {
  fires: [
    `sum(${rate()})`,
    `sum without (le) (${rate()})`,
    `sum(sum by (le) (${rate()}))`,
    `sum(${rate('{le="0.5"}')}) / sum(${rate()})`,
  ].map((promql) => ({ promql, underlines: 'wait_bucket', says: 'write wait_count' })),
  silent: [
    { promql: `sum by (le) (${rate()})` },
    { promql: `sum without (pod) (${rate()})` },
    { promql: `sum(${rate('{le="+Inf"}')})` },
    { promql: `sum(max without (le) (${rate()}))` },
    { promql: `avg(histogram_quantile(0.9, ${rate()}))` },
    { promql: `count(sum by (pod) (${rate()}))` },
    { promql: `histogram_quantile(0.9, sum(${rate()}))`, also: ['promql/quantile'] },
  ],
});
