import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { describeLiveRule, verifier } from '../../support/verifying.js';

const NOW = Math.floor(Date.now() / 60_000) * 60;
const noise = (n) => Math.abs(Math.sin(n) * 43_758.5) % 1;
const SHAPES = {
  wave: (n) => 100 + 20 * Math.sin(n / 5),
  small_queue: (n) => Math.floor(noise(n * n) * 6),
  heap: (n) => 500 + (n % 10) * 20,
  disk_free: (n) => 9000 - n,
  connections_total: (n) => 50 + 10 * noise(n * n),
  page_faults: (n) => n * 7,
  restarts_hourly: (n) => (n % 60) * 10 + noise(n),
  restarts_often: (n) => ((n % 4) + 1) * 10 + noise(n),
  crash_loop: (n) => ((n % 2) + 1) * 10 + 3 * noise(n),
  warms_up_total: (n) => 100 + (n % 30),
};
const dir = mkdtempSync(join(tmpdir(), 'cx-'));
afterAll(() => rmSync(dir, { recursive: true }));

const verify = verifier(() => {
  const lines = Object.entries(SHAPES).flatMap(([name, at]) =>
    Array.from({ length: 200 }, (_, n) => `${name}{pod="a"} ${at(n)} ${NOW + (n - 190) * 60}`),
  );
  writeFileSync(join(dir, 'metrics'), [...lines, '# EOF\n'].join('\n'));
  return { metrics: join(dir, 'metrics') };
});
const of = (call, metric) => ({ promql: `sum(${call}(${metric}[5m]))` });

describeLiveRule(verify, 'promql/rate-of-gauge', {
  fires: [
    { widget: of('rate', 'wave'), says: 'deriv()', underlines: 'wave' },
    { widget: of('increase', 'small_queue'), says: 'delta()' },
    { widget: of('irate', 'heap{pod="a"}'), says: 'idelta()' },
    { widget: of('rate', 'disk_free'), says: 'up and down' },
    { widget: of('rate', 'connections_total'), says: 'up and down' },
  ],
  silent: [
    { widget: of('deriv', 'wave') },
    { widget: of('rate', 'page_faults') },
    { widget: of('rate', 'restarts_hourly') },
    { widget: of('rate', 'restarts_often') },
    { widget: of('rate', 'crash_loop') },
    { widget: of('rate', 'warms_up_total') },
  ],
});
