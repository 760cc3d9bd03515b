import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from './servers.js';

export const PROMETHEUS = ['prometheus', 'promtool'];

/** A real Prometheus on loopback, filled with OpenMetrics text. */
export async function startPrometheus(openMetrics) {
  const dir = mkdtempSync(join(tmpdir(), 'cx-prometheus-'));
  writeFileSync(join(dir, 'samples.txt'), openMetrics);
  writeFileSync(join(dir, 'prometheus.yml'), '');
  execFileSync('promtool', ['tsdb', 'create-blocks-from', 'openmetrics', 'samples.txt', 'data'], {
    cwd: dir,
    stdio: 'pipe',
  });
  const address = `127.0.0.1:${await freePort()}`;
  const flags = [
    '--config.file=prometheus.yml',
    '--storage.tsdb.path=data',
    '--storage.tsdb.retention.time=100y',
    `--web.listen-address=${address}`,
  ];
  const child = spawn('prometheus', flags, { cwd: dir, stdio: 'ignore' });
  const url = `http://${address}`;
  while (!(await fetch(`${url}/-/ready`).catch(() => undefined))?.ok) {
    if (child.exitCode !== null) throw new Error('Prometheus did not start.');
    await sleep(100);
  }
  return {
    url,
    async stop() {
      child.kill();
      await once(child, 'exit');
      rmSync(dir, { recursive: true, force: true });
    },
  };
}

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
