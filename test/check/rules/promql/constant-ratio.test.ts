import { describeRule } from '../../../support/rules.js';

const ALL = 'rate(jobs_total[${__range}])';
const FAILED = 'rate(jobs_total{result="failed"}[${__range}])';
const fires = (promql, says) => ({ promql, underlines: '/', says });

describeRule('promql/constant-ratio', {
  fires: [
    fires(`${FAILED} / ${ALL}`, 'keep result'),
    fires(`100 * avg(${FAILED} / (${ALL} > 0))`, 'keep result'),
    fires(`sum by (result) (${FAILED}) / sum by (result) (${ALL})`, 'keep result'),
    fires(`sum without (pod) (${FAILED}) / sum without (pod) (${ALL})`, 'keep result'),
    fires(`100 * sum(${FAILED}) / sum(${FAILED})`, 'the same'),
    fires(`1 - sum(${ALL}) / sum(${ALL})`, 'the same'),
  ],
  silent: [
    `sum(${FAILED}) / sum(${ALL})`,
    `sum by (queue) (${FAILED}) / sum by (queue) (${ALL})`,
    `sum without (result) (${FAILED}) / sum without (result) (${ALL})`,
    `${FAILED} / ignoring (result) rate(jobs_total{result="ok"}[\${__range}])`,
    `${ALL} / rate(jobs_total[\${__range}] offset 1d)`,
    `${ALL} / rate(jobs_total[\${__rate_interval}])`,
    'sum(depth) / count(depth)',
    'depth / max_over_time(depth[${__range}])',
    'sum(depth / depth)',
  ].map((promql) => ({ promql })),
});
