import { describeRule } from '../../../support/rules.js';

const titled = (title, window, level) => ({
  name: `[${window}] under "${title}": ${level}`,
  promql: `sum(increase(jobs_total[${window}]))`,
  widget: { title },
  level,
  underlines: window,
});

describeRule('promql/fixed-window', {
  fires: [
    { promql: 'sum(increase(jobs_total[5m]))', underlines: '5m' },
    { promql: 'sum(increase(sent_bytes_total[5m])) / 1024', underlines: '5m' },
    { promql: 'sum(increase(jobs_total[5m])) or vector(0)', underlines: '5m' },
    { promql: 'sum(count_over_time(up[1h]))', underlines: '1h' },
    titled('Total jobs', '5m', 'warning'),
    titled('Jobs (1h)', '5m', 'warning'),
    titled('Jobs (15m)', '5m', 'warning'),
    ...['Jobs (24h)', 'Jobs (24 h)', 'Jobs, last 24 hours', 'Jobs (1d)', 'Daily jobs'].map(
      (title) => titled(title, '24h', 'info'),
    ),
    titled('7-day jobs', '1w', 'info'),
    titled('Jobs per minute', '1m', 'info'),
    titled('Jobs (1h30m)', '90m', 'info'),
    titled('Recent jobs', '5m', 'info'),
    { ...titled('Jobs', '1h', 'info'), widget: { description: 'In the past hour.' } },
    ...[
      'sum(rate(jobs_total[5m]))',
      'avg(avg_over_time(up[5m]))',
      'sum(increase(jobs_total[5m])) / 300',
      'sum(increase(a_total[5m])) / clamp_min(sum(increase(b_total[5m])), 1)',
      'count(increase(restarts_total[5m]) > 0)',
      'histogram_quantile(0.9, sum by (le) (increase(wait_bucket[5m])))',
    ].map((promql) => ({ promql, level: 'info' as const, underlines: '5m' })),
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
