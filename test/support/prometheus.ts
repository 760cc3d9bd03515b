export { startPrometheus } from '../../scripts/prometheus.js';

export const PROMETHEUS = ['prometheus', 'promtool'];

/** A shop's last two hours, running on into the next half hour, and one metric that stopped three days ago. */
export function shopMetrics() {
  const now = Math.floor(Date.now() / 1000);
  const lines = [];
  const add = (series, perMinute, from = now - 7200, minutes = 150) => {
    for (let minute = 0; minute < minutes; minute++)
      lines.push(`${series} ${minute * perMinute} ${from + minute * 60}`);
  };
  for (const route of ['/pay', '/cart']) {
    for (const [status, rate] of [
      [200, 98],
      [500, 2],
    ]) {
      add(
        `http_requests_total{service="checkout",env="prod",route="${route}",status="${status}"}`,
        rate,
      );
    }
  }
  for (const [le, rate] of [
    ['0.1', 60],
    ['0.5', 190],
    ['+Inf', 200],
  ]) {
    add(`http_request_duration_seconds_bucket{service="checkout",env="prod",le="${le}"}`, rate);
  }
  add('retired_jobs_total{queue="mail"}', 1, now - 3 * 86_400, 10);
  return `${lines.join('\n')}\n# EOF\n`;
}
