import { expect, it } from 'vitest';
import { workspace } from '../support/cx.js';

it('groups up to the stated limit within a heap of 256 MB', { timeout: 120_000 }, async () => {
  const rows = Array.from({ length: 1_000_000 }, (_, n) => `{"k":"user-${n}","v":${n}}\n`).join('');
  const query = `source logs | groupby k aggregate percentile(0.5, v) as p, avg(v) as a, count() as c
    | aggregate count() as groups, max(p) as p, max(a) as a`;
  const { json } = await workspace({ 'rows.jsonl': rows }).cx(
    ['dataprime', 'query', query, '--input', 'rows.jsonl'],
    {
      env: { NODE_OPTIONS: '--max-old-space-size=256' },
    },
  );
  expect(json).toEqual({ groups: 1_000_000, p: 999_999, a: 999_999 });
});
