import { expect, it } from 'vitest';
import { workspace } from '../support/cx.js';
import { describeWith } from '../support/programs.js';
import { PROMETHEUS, startPrometheus } from '../support/prometheus.js';
import { tenant } from '../support/servers.js';

const VALUES = {
  errors: () => 0,
  limit: () => 100,
  rows: (minute) => minute * 7,
  restarted: (minute) => (minute < 70 ? minute : minute - 70),
  clients: (minute) => minute % 3,
  watchers_total: (minute) => minute % 3,
  stepped_once: (minute) => Number(minute > 60),
};

describeWith(PROMETHEUS, 'how metrics behave', () => {
  it('is read from a real Prometheus', async () => {
    const start = Math.floor(Date.now() / 1000) - 170 * 60;
    const lines = Object.entries(VALUES).flatMap(([name, valueAt]) =>
      Array.from(
        { length: 171 },
        (_, minute) => `${name}{job="store"} ${valueAt(minute)} ${start + minute * 60}`,
      ),
    );
    const prometheus = await startPrometheus(`${lines.join('\n')}\n# EOF\n`);
    try {
      const server = await tenant(undefined, { prometheus: prometheus.url });
      const { json } = await workspace({}, server.url).cx('discover store -o json');
      expect(Object.fromEntries(json.metrics.map((each) => [each.name, each.behaviour]))).toEqual({
        errors: 'zero',
        limit: 'constant',
        rows: 'rising',
        restarted: 'rising',
        clients: 'moving',
        watchers_total: 'moving',
        stepped_once: undefined,
      });
    } finally {
      await prometheus.stop();
    }
  });
});

it('notes a server that refuses subqueries, and goes on', async () => {
  const refusal = { status: 400, body: { status: 'error', errorType: 'bad_data', error: 'no' } };
  const server = await tenant(({ query }) =>
    query?.query?.includes('label_replace') ? refusal : undefined,
  );
  const { json } = await workspace({}, server.url).cx('discover checkout -o json');
  expect(json.gaps).toEqual(['The server refused the query for how metrics behave.']);
});
