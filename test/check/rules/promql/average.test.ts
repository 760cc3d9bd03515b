import { describeRule } from '../../../support/rules.js';

const part = (metric) => `sum(rate(${metric}[\${__range}]))`;

describeRule('promql/average', {
  fires: [
    { promql: `${part('x_count')} / ${part('x_sum')}`, underlines: '/' },
    { promql: `${part('x_sum')} / ${part('x_bucket')}`, underlines: '/' },
    { promql: 'avg(rate(x_seconds_sum[${__range}]))', underlines: 'avg' },
  ],
  silent: [
    { promql: 'sum(increase(x_sum[${__range}])) / sum(increase(x_count[${__range}]))' },
    { promql: `${part('x_sum')} / ${part('x_bucket{le="+Inf"}')}` },
    { promql: `${part('x_count')} / ${part('y_sum')}` },
    { promql: part('x_seconds_sum') },
  ],
});
