import { describeRule } from '../../../support/rules.js';

describeRule('promql/raw-counter', {
  fires: [
    { promql: 'sum(jobs_total)', underlines: 'jobs_total' },
    {
      promql: 'sum by (pod) (restarts_total)',
      widget: { type: 'dataTable' },
      level: 'info',
      underlines: 'restarts_total',
    },
  ],
  silent: [
    {
      promql: 'count(jobs_total) + sum(jobs_total - jobs_total offset 1d) + sum(node_memory_total)',
    },
    { promql: 'sum(sum_over_time(jobs_total[${__range}]))' },
    { promql: 'sum(up and jobs_total)' },
    { promql: 'absent(jobs_total)' },
    { promql: 'sum(resets(jobs_total[${__range}]))' },
  ],
});
