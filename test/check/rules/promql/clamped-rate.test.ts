import { describeRule } from '../../../support/rules.js';

const over = (divisor) => `sum(rate(ok_total[\${__range}])) / ${divisor}`;

describeRule('promql/clamped-rate', {
  fires: [
    {
      promql: over('clamp_min(sum(rate(jobs_total[${__range}])), 1)'),
      underlines: 'clamp_min(sum(rate(jobs_total[${__range}])), 1)',
    },
  ],
  silent: [
    { promql: over('clamp_min(sum(rate(jobs_total[${__range}])), 1e-9)') },
    { promql: over('clamp_min(sum(workers), 1)') },
    { promql: 'clamp_min(sum(rate(jobs_total[${__range}])), 1)' },
  ],
});
