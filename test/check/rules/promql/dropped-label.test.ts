import { describeRule } from '../../../support/rules.js';

describeRule('promql/dropped-label', {
  fires: [
    { promql: 'max by (pod) (sum by (job) (up))', underlines: 'pod', says: 'produces job' },
    { promql: 'max by (pod) (sum(up) * 2)', underlines: 'pod' },
  ],
  silent: [
    { promql: 'max by (pod) (sum by (job, pod) (up))' },
    { promql: 'max by (pod) (sum without (job) (up))' },
    { promql: 'max by (pod) (topk by (job) (1, up))' },
    { promql: 'max by (team) (sum by (job) (up) * on (job) group_left (team) job_info)' },
    { promql: 'max by (app) (label_replace(sum by (job) (up), "app", "$1", "job", "(.*)"))' },
  ],
});
