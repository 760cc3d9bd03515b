import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { underlined, workspace } from '../support/cx.js';
import { build, ID, planOf } from '../support/dashboards.js';
import { DASHBOARDS, tenant } from '../support/servers.js';

const planWith = (promql) => planOf({ type: 'gauge', promql }, { id: ID });
const jsonWith = (promql) => JSON.stringify(build(planWith(promql)), null, 2);
const HEAD = `apiVersion: v1
kind: Namespace
metadata: { name: shop }
---
apiVersion: coralogix.com/v1alpha1
kind: Dashboard
metadata: { name: shop }
spec:
`;
const plain = (json) => `${HEAD}  json: |\n${json.replace(/^/gm, '    ')}\n`;
const packed = (json) => `${HEAD}  gzipJson: ${gzipSync(json).toString('base64')}\n`;
const SOUND = jsonWith('sum(up{service="checkout"})');
const FAULTY = jsonWith('sum(rat(up{service="checkout"}[5m]))');

it.each([
  ['a mistake in spec.json', plain(FAULTY), 'rat'],
  ['a mistake in spec.gzipJson', packed(FAULTY), 'gzipJson'],
  ['broken JSON', plain('{\n  "layout": nope\n}'), 'nope'],
  ['what is not gzip', `${HEAD}  gzipJson: abc\n`, 'gzipJson'],
])('check places %s', async (_, text, place) => {
  const { json } = await workspace({ 'a.yaml': text }).cx('dashboards check . --fix -o json');
  const errors = json.filter(({ severity }) => severity === 'SEVERITY_ERROR');
  expect(errors.map((finding) => underlined(text, finding))).toEqual([place]);
});

it("check passes over Grafana's dashboard in the same manifest", async () => {
  const grafana = `apiVersion: v1\nkind: ConfigMap\ndata: { a.json: '{"panels": []}' }\n`;
  const { cx } = workspace({ 'a.yaml': `${plain(SOUND)}---\n${grafana}` });
  expect((await cx('dashboards check a.yaml')).code).toBe(0);
});

it('check says what to do about a configMapRef', async () => {
  const { cx } = workspace({ 'a.yaml': `${HEAD}  configMapRef: { name: shop, key: json }\n` });
  expect((await cx('dashboards check a.yaml')).stdout).toContain('name the JSON file itself');
});

it('verify, preview and pull read the dashboard inside', async () => {
  const { cx, read } = workspace({ 'a.yaml': packed(SOUND) }, (await tenant()).url);
  expect((await cx('dashboards verify a.yaml')).stdout).toContain('PromQL 1/1');
  expect((await cx('dashboards preview a.yaml --out a.html')).code).toBe(0);
  await cx('dashboards pull --from-file a.yaml --out plan.yaml');
  expect(read('plan.yaml')).toContain('promql: sum(up{service="checkout"})');
});

it('deploy leaves it to the operator, and says so', async () => {
  const server = await tenant();
  const { cx } = workspace({ 'a.yaml': plain(SOUND) }, server.url);
  const { code, stdout, stderr } = await cx('dashboards deploy a.yaml --yes');
  expect(code).toBe(0);
  expect(stdout + stderr).toContain('left for the operator');
  expect((await server.api('GET', `${DASHBOARDS}/${ID}`)).status).toBe(404);
});

it('what was not compared is not called unchanged, and gets no link', async () => {
  const { cx } = workspace({ 'a.yaml': plain(SOUND) }, (await tenant()).url);
  const [result] = (await cx('dashboards deploy a.yaml --yes -o json')).json;
  expect([result.action, result.url]).toEqual(['skipped', undefined]);
  const { code, stdout } = await cx('dashboards diff a.yaml');
  expect(code).toBe(0);
  expect(stdout).toMatch(/^skipped [^]*\n1 dashboard was skipped\.\n$/);
});

it('beside the plan that it was built from, it is no duplicate, and no pull overwrites it', async () => {
  const files = { 'd/plan.yaml': planWith('sum(up)'), 'd/resource.yaml': plain(SOUND) };
  const { cx, read } = workspace(files, (await tenant()).url);
  expect((await cx('dashboards check d')).code).toBe(0);
  expect((await cx('dashboards build d')).json.id).toBe(ID);
  expect((await cx('dashboards deploy d --yes -o json')).json[0].action).toBe('create');
  await cx(`dashboards pull ${ID} --out d/ --yes --force`);
  expect(read('d/resource.yaml')).toBe(files['d/resource.yaml']);
});

it('prune keeps a dashboard that has passed from a plan to the operator', async () => {
  const files = { 'cx.yaml': 'owner: shop', 'd/plan.yaml': planWith('sum(up)') };
  const server = await tenant();
  const { cx, write, dir } = workspace(files, server.url);
  await cx('dashboards deploy d --yes');
  rmSync(join(dir, 'd/plan.yaml'));
  write('d/resource.yaml', packed(SOUND));
  await cx('dashboards deploy d --prune --yes');
  expect((await server.api('GET', `${DASHBOARDS}/${ID}`)).status).toBe(200);
});
