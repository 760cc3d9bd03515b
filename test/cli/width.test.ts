import { expect, it } from 'vitest';
import { workspace } from '../support/cx.js';
import { planOf } from '../support/dashboards.js';
import { DATAPRIME, ndjson, rows, tenant } from '../support/servers.js';

// Each takes four columns.
const NAMES = ['shop', '注文', '주문', '🫠🚀', '👨‍👩‍👧🇯🇵', 'cafe\u0301', 'ｼｮｯﾌ'];

it('aligns a table', async () => {
  const counts = [...NAMES, '注文の数'].map((name) => ({ name, n: 1 }));
  const server = await tenant(({ path }) =>
    path === DATAPRIME ? ndjson(rows(...counts)) : undefined,
  );
  const { cx } = workspace({}, server.url);
  const { stdout } = await cx(['dataprime', 'query', 'source logs | countby name into n']);
  expect(stdout.trimEnd().split('\n')).toEqual([
    'name      n',
    ...NAMES.map((name) => `${name}      1`),
    '注文の数  1',
  ]);
});

it("aligns verify's list of queries", async () => {
  const titles = [...NAMES, 'Orders'];
  const plan = planOf(titles.map((title) => ({ title, type: 'gauge', promql: 'vector(1)' })));
  const { cx } = workspace({ 'a.yaml': plan }, (await tenant()).url);
  const { stdout } = await cx('dashboards verify a.yaml');
  for (const name of NAMES) expect(stdout).toContain(`  ${name}    PromQL`);
  expect(stdout).toContain('  Orders  PromQL');
});

it('puts the carets under the text that they mean', async () => {
  const widget = '{ title: 注文, type: gauge, promql: up, unit: 秒数 }';
  const plan = `version: 1\nname: Shop\nsections:\n- name: A\n  widgets:\n  - ${widget}\n`;
  const { stdout } = await workspace({ 'a.yaml': plan }).cx('dashboards check a.yaml');
  const before = '- { title: ...., type: gauge, promql: up, unit: ';
  expect(stdout).toContain(`│ ${' '.repeat(before.length)}^^^^\n`);
});
