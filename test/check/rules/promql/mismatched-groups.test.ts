import { describeRule } from '../../../support/rules.js';

describeRule('promql/mismatched-groups', {
  fires: [
    { promql: 'sum by (a) (x) / sum(y)', underlines: '/' },
    { promql: 'sum by (a) (x) - sum by (b) (y)', underlines: '-' },
  ],
  silent: [
    { promql: 'sum by (a) (x) / on () group_left sum(y) / scalar(sum(z))' },
    { promql: 'sum by (a, b) (x) / sum by (b, a) (y)' },
    { promql: 'sum by (a) (x) or sum(y)' },
    { promql: 'sum by (a) (x) / y' },
    {
      promql:
        'histogram_quantile(0.9, sum by (le, a) (rate(x_bucket[${__range}]))) / sum by (a) (y)',
    },
  ],
});
