import { expect, it } from 'vitest';
import { workspace } from '../../support/cx.js';
import { planOf } from '../../support/dashboards.js';

const WINDOW = { type: 'gauge', promql: 'sum(increase(jobs_total[5m]))' };

async function linesFor(widgets, flags = '') {
  const { cx } = workspace({ 'a.yaml': planOf(widgets) });
  const { stdout } = await cx(`dashboards check a.yaml -o github ${flags}`.trim());
  return stdout.trimEnd().split('\n');
}

it('puts the place and the rule in the message', async () => {
  expect(await linesFor(WINDOW)).toEqual([
    expect.stringContaining('::a.yaml:9:41: promql/fixed-window: This window is fixed'),
    '0 errors, 1 warning.',
  ]);
});

it.each([
  [10, '0 errors, 10 warnings.'],
  [11, '0 errors, 11 warnings. GitHub annotates only 10 of each level; this log has them all.'],
])('prints all of %i warnings, and their total', async (length, totals) => {
  const lines = await linesFor(Array.from({ length }, () => WINDOW));
  expect(lines.filter((line) => line.startsWith('::warning '))).toHaveLength(length);
  expect(lines.at(-1)).toBe(totals);
});

it('counts notes only when it shows them', async () => {
  const sound = { type: 'gauge', promql: 'sum(up)' };
  expect(await linesFor(sound)).toEqual(['0 errors, 0 warnings.']);
  const lines = await linesFor(sound, '--notes');
  expect(lines.at(-1)).toMatch(new RegExp(`^0 errors, 0 warnings, ${lines.length - 1} notes?\\.$`));
});
