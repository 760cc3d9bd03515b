import { describeRule } from '../../../support/rules.js';

const SLI = { title: 'Job SLI' };

describeRule('slo/recording-offset', {
  fires: [
    {
      promql: 'avg_over_time(job:success:ratio[${__range}])',
      widget: SLI,
      underlines: 'job:success:ratio',
    },
  ],
  silent: [
    { promql: 'avg_over_time(job:success:ratio[${__range}] offset 2m)', widget: SLI },
    { promql: 'avg_over_time(job:success:ratio[${__range}:] offset 2m)', widget: SLI },
    { promql: 'avg(up)', widget: SLI },
    { promql: 'avg(job:latency:p95)', widget: { title: 'Slowest slice' } },
  ],
});
