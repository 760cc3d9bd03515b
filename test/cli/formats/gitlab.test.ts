import { dirname, basename, join } from 'node:path';
import { expect, it } from 'vitest';
import { workspace } from '../../support/cx.js';
import { planOf } from '../../support/dashboards.js';
import { tenant } from '../../support/servers.js';

const WINDOW = { type: 'gauge', promql: 'sum(increase(jobs_total[5m]))' };
const BROKEN = { type: 'gauge', promql: 'sum(' };

it('is a code quality report', async () => {
  const { cx } = workspace({ 'd/a.yaml': planOf([WINDOW, BROKEN]) });
  const { json, code } = await cx('dashboards check ./d/a.yaml --notes -o gitlab');
  expect(code).toBe(1);
  expect(json).toContainEqual({
    description: expect.stringMatching(/^This window is fixed.*\nWrite/),
    check_name: 'promql/fixed-window',
    fingerprint: expect.stringMatching(/^[0-9a-f]{32}$/),
    severity: 'minor',
    location: { path: 'd/a.yaml', lines: { begin: 9 } },
  });
  expect(new Set(json.map(({ severity }) => severity))).toEqual(
    new Set(['major', 'minor', 'info']),
  );
});

it('is an empty list when nothing is wrong', async () => {
  const { cx } = workspace({ 'a.yaml': planOf({ type: 'gauge', promql: 'sum(up)' }) });
  expect(await cx('dashboards check a.yaml -o gitlab')).toMatchObject({ code: 0, stdout: '[]\n' });
});

it("starts paths at the repository's root", async () => {
  const { cx, dir } = workspace({ 'a.yaml': planOf(WINDOW) });
  const env = { CI_PROJECT_DIR: dirname(dir) };
  const { json } = await cx(['dashboards', 'check', join(dir, 'a.yaml'), '-o', 'gitlab'], { env });
  expect(json[0].location.path).toBe(`${basename(dir)}/a.yaml`);
});

it('from verify names the queries that could not be run', async () => {
  const server = await tenant(({ path }) =>
    path.startsWith('/metrics') ? { status: 403, body: '' } : undefined,
  );
  const { cx } = workspace({ 'a.yaml': planOf(WINDOW) }, server.url);
  const { json, code } = await cx('dashboards verify a.yaml -o gitlab');
  expect(code).toBe(3);
  expect(json).toContainEqual(
    expect.objectContaining({ check_name: 'query/unchecked', severity: 'major' }),
  );
});
