import { describeLiveRule, verifier } from '../support/verifying.js';

const P95 =
  'histogram_quantile(0.95, sum by (le) (rate(http_request_duration_seconds_bucket[${__range}])))';
const sli = (title, promql, unit?) => ({ widget: { title, promql, unit } });

describeLiveRule(verifier(), 'slo/good-above-total', {
  fires: [
    {
      ...sli('Uptime SLI', '100 * avg(up) + 20', 'percent'),
      status: 'fail',
      says: 'more good events',
    },
    { ...sli('Latency SLI', 'vector(249)', 'percent'), status: 'fail', says: 'is 249%' },
    { ...sli('Uptime SLI', 'vector(1.2)', 'ratio'), status: 'fail', says: 'is 120%' },
    { ...sli('Uptime SLI', 'vector(120)'), status: 'fail', says: 'is 120%' },
  ],
  silent: [
    sli('Latency SLI', `10000 * ${P95}`, 'milliseconds'),
    sli('Checkout SLI', `10000 * ${P95}`),
    sli('Checkout SLI', 'vector(249)', 'milliseconds'),
    sli('Latency SLI', 'vector(249)'),
    sli('Uptime SLI', '100 * avg(up)', 'percent'),
  ],
});
