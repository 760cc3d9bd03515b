import { describeRule } from '../../../support/rules.js';

describeRule('promql/rate-of-sum', {
  fires: [
    { promql: 'rate(sum(jobs_total)[${__range}:])', underlines: 'sum', says: 'rate first' },
    { promql: 'increase((avg by (job) (jobs_total))[${__range}:1m])', underlines: 'avg' },
  ],
  silent: [
    { promql: 'sum(rate(jobs_total[${__range}]))' },
    { promql: 'max_over_time(sum(rate(x_total[5m]))[${__range}:1m])' },
    { promql: 'deriv(sum(queue_depth)[${__range}:])' },
    { promql: 'delta(sum(queue_depth)[${__range}:])' },
    { promql: 'sum(rate(jobs_total[${__range}:1m]))' },
  ],
});
