import { describeRule } from '../../../support/rules.js';

describeRule('promql/fixed-window', {
  fires: [
    { promql: 'sum(increase(jobs_total[5m]))', underlines: '5m' },
    {
      promql: 'sum(rate(x_total[5m]))',
      widget: { type: 'lineChart' },
      level: 'info',
      underlines: '5m',
    },
    {
      promql: 'sum(rate(x_total[${__range}]))',
      widget: { type: 'lineChart' },
      level: 'info',
      says: 'flattens',
      underlines: '${__range}',
    },
  ],
  silent: [
    { promql: 'sum(increase(jobs_total[${__range}]))' },
    { promql: 'sum(rate(x_total[${__rate_interval}]))', widget: { type: 'lineChart' } },
    { promql: 'max_over_time(sum(rate(x_total[5m]))[${__range}:1m])' },
    { promql: 'sum(up offset 1h)' },
  ],
});
