import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse, stringify } from 'yaml';
import { importFiles } from '../../src/grafana/import-files.js';
import { TextFile } from '../../src/source/files/text-file.js';
import { workspace } from '../support/cx.js';
import { grafana, imported, override, panel, SEVERAL, variable } from '../support/grafana.js';

const EXACT = panel('timeseries', 'sum(up)', { title: 'Up' });
const LOSSY = panel('timeseries', 'sum(increase(jobs_total[$__interval]))', { title: 'Jobs' });
const SHOP = grafana([EXACT, LOSSY, { type: 'news', title: 'News' }]);
const TEXT = JSON.stringify(SHOP);
const resource = (kind, rest) => ({
  apiVersion: 'v1',
  kind,
  metadata: { name: 'boards' },
  ...rest,
});
const filesIn = ({ dir }, folder) => readdirSync(join(dir, folder), { recursive: true }).sort();

describe('cx dashboards import', () => {
  it('prints one plan, with the reasons in it and on stderr, and says what comes next', async () => {
    const { cx } = workspace({ 'shop.json': SHOP });
    const { code, stdout, stderr } = await cx('dashboards import shop.json --folder A/B');
    expect(code).toBe(0);
    expect(parse(stdout)).toMatchObject({
      id: 'wVpMOLjSWlTum5Ica7fZc',
      name: 'Shop',
      folder: 'A/B',
    });
    expect(stdout).toMatch(/# lossy: Its values depend on the length of a step.*\n *- title: Jobs/);
    expect(stderr).toContain('shop.json: 3 panels (1 exact, 1 lossy, 1 not converted)');
    expect(stderr).toContain('cx dashboards verify');
    expect((await cx('dashboards check -', { stdin: stdout })).code).toBe(0);
  });

  it('reports every panel as JSON, and under --strict fails unless all are exact', async () => {
    const { cx } = workspace({ 'shop.json': SHOP, 'up.json': grafana(EXACT) });
    const { code, json } = await cx('dashboards import shop.json --out a.yaml --strict -o json');
    expect(code).toBe(1);
    expect(json).toMatchObject([{ file: 'shop.json', out: 'a.yaml', name: 'Shop' }]);
    expect(json[0].panels).toEqual([
      { title: 'Up', type: 'timeseries', grade: 'exact', widgets: ['Up'], notes: [] },
      {
        title: 'Jobs',
        type: 'timeseries',
        grade: 'lossy',
        widgets: ['Jobs'],
        notes: [expect.any(String)],
      },
      {
        title: 'News',
        type: 'news',
        grade: 'none',
        widgets: ['News'],
        notes: [expect.any(String)],
      },
    ]);
    expect((await cx('dashboards import up.json --strict')).code).toBe(0);
  });

  it('reads every wrapper to the same plan', async () => {
    const configMap = resource('ConfigMap', { data: { 'shop.json': TEXT, other: '{"a": 1}' } });
    const named = resource('GrafanaDashboard', { spec: { configMapRef: { name: 'boards' } } });
    const gzipJson = gzipSync(TEXT).toString('base64');
    const space = workspace({
      'in/bare.json': SHOP,
      'in/repeated-key.json': TEXT.replace('{', '{"title":"Earlier",'),
      'in/mixin.json': { 'shop.json': SHOP },
      'in/reply.json': { dashboard: SHOP, meta: {} },
      'in/several.yaml': [resource('Service'), named, configMap]
        .map((each) => stringify(each))
        .join('---\n'),
      'in/list.yaml': { kind: 'List', items: [configMap] },
      'in/text.yaml': resource('GrafanaDashboard', { spec: { json: TEXT } }),
      'in/packed.yaml': resource('GrafanaDashboard', { spec: { gzipJson } }),
      'in/kind.json': resource('Dashboard', { spec: SHOP }),
    });
    const { code, json } = await space.cx('dashboards import in --out out -o json');
    expect([code, json.length, filesIn(space, 'out')]).toEqual([0, 9, ['shop.yaml']]);
    expect(space.read('out/shop.yaml')).toBe(imported(SHOP).text);
  });

  it('gives each bad file one message, and goes on', async () => {
    const space = workspace({
      'other.json': { name: 'a' },
      'broken.json': '{"title": ',
      'far.yaml': resource('GrafanaDashboard', { spec: { url: 'http://127.0.0.1:1/a.json' } }),
      'deep.json': `{"panels":${'['.repeat(5000)}${']'.repeat(5000)}}`,
      'shop.json': SHOP,
    });
    const names = 'other.json broken.json far.yaml deep.json gone.json shop.json';
    const { code, stderr } = await space.cx(`dashboards import ${names} --out out`);
    expect([code, filesIn(space, 'out')]).toEqual([1, ['shop.yaml']]);
    expect(stderr.split('\n').filter((line) => line.startsWith('Could not'))).toEqual([
      expect.stringMatching(/other.json: This is not a Grafana dashboard/),
      expect.stringMatching(/broken.json:1:/),
      expect.stringMatching(/far.yaml: .* in spec.url. Import fetches nothing/),
      expect.stringMatching(/deep.json.* 100 levels/),
      expect.stringMatching(/gone.json.* no such file/),
    ]);
  });

  it("passes over a folder's other files, and refuses stdout for several", async () => {
    const { cx } = workspace({ 'a.json': SHOP, 'b.json': { ...SHOP, uid: 'b' }, 'c.yaml': 'a: 1' });
    expect(await cx('dashboards import . --out out')).toMatchObject({
      code: 0,
      stderr: expect.stringContaining('Passed over c.yaml'),
    });
    expect((await cx('dashboards import a.json b.json')).code).toBe(2);
    expect((await cx('dashboards import a.json --out plan.json')).code).toBe(2);
  });

  it('finds its plan again after a rename, and keeps an edit unless forced', async () => {
    const space = workspace({ 'shop.json': SHOP });
    await space.cx('dashboards import shop.json --out out');
    expect((await space.cx('dashboards import shop.json --out out')).code).toBe(0);
    const edited = `${space.read('out/shop.yaml')}# Mine\n`;
    space.write('out/shop.yaml', edited);
    space.write('shop.json', { ...SHOP, title: 'Store' });
    expect(await space.cx('dashboards import shop.json --out out')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('--force'),
    });
    expect(space.read('out/shop.yaml')).toBe(edited);
    await space.cx('dashboards import shop.json --out out --force');
    expect(filesIn(space, 'out')).toEqual(['shop.yaml']);
    expect(parse(space.read('out/shop.yaml')).name).toBe('Store');
  });

  it.each(['out', 'out/shop.yaml'])(
    'never replaces a file of several dashboards (--out %s)',
    async (out) => {
      const space = workspace({ 'shop.json': SHOP });
      await space.cx('dashboards import shop.json --out out');
      const mine =
        'version: 1\nname: Mine\nsections: [{ name: A, widgets: [{ type: gauge, title: Up, promql: sum(up) }] }]\n';
      const both = `${space.read('out/shop.yaml')}---\n${mine}`;
      space.write('out/shop.yaml', both);
      expect(await space.cx(`dashboards import shop.json --out ${out} --force`)).toMatchObject({
        code: 1,
        stderr: expect.stringContaining('makes several dashboards'),
      });
      expect(space.read('out/shop.yaml')).toBe(both);
    },
  );

  it('keeps apart two dashboards with one uid', async () => {
    const space = workspace({ 'in/a.json': SHOP, 'in/b.json': grafana(EXACT) });
    await space.cx('dashboards import in --out out');
    expect(filesIn(space, 'out')).toHaveLength(2);
    expect((await space.cx('dashboards check out')).code).toBe(0);
  });

  it('keeps titles as text, and files inside --out', async () => {
    const title = '../../$(x) \u001b[2J\u2028: #a\nid: b';
    const space = workspace({ 'a.json': grafana({ type: title, title }, [], { title }) });
    const { stdout, stderr } = await space.cx('dashboards import a.json --out out');
    expect(stdout + stderr).not.toContain('\u001b');
    expect(filesIn(space, 'out')).toEqual(['x-2j-a-id-b.yaml']);
    const { json } = await space.cx('dashboards build out/x-2j-a-id-b.yaml');
    expect([json.name, json.layout.sections[0].rows[0].widgets[0].title]).toEqual([title, title]);
  });

  it.each([
    ['a.json', SHOP],
    ['a.json', { title: 'Old', rows: [{ panels: [] }] }],
    ['a.yaml', resource('GrafanaDashboard', { spec: { json: TEXT } })],
    ['a.yaml', resource('ConfigMap', { data: { 'shop.json': TEXT } })],
    ['a.json', { title: 'New', elements: {}, layout: { kind: 'GridLayout' } }],
    ['a.json', { 'shop.json': SHOP }],
  ])('is what check points to (%#)', async (name, content) => {
    const { stdout } = await workspace({ [name]: content }).cx(`dashboards check ${name}`);
    expect(stdout).toContain('cx dashboards import');
  });
});

it('a value of the wrong type, anywhere, still gives a plan with every panel', () => {
  const defaults = {
    unit: 'bytes',
    min: 0,
    max: 9,
    decimals: 1,
    thresholds: { mode: 'percentage', steps: [{ color: 'red' }, { value: 5, color: 'green' }] },
    mappings: [{ type: 'range', options: { from: 1, to: 2, result: { text: 'a' } } }],
  };
  const settings = {
    defaults,
    overrides: [override('byRegexp', '/a/', { unit: 's' })],
    transformations: [{ id: 'organize', options: { renameByName: { pod: 'Pod' } } }],
    gridPos: { x: 0, y: 0, h: 1 },
    repeat: 'pod',
    timeFrom: '1h',
    links: [{ title: 'a', url: 'https://a.example' }],
  };
  const target = { expr: 'sum by (pod) (a{pod=~"$pod"})', legendFormat: '{{pod}}', interval: '1m' };
  const types = ['timeseries', 'gauge', 'table', 'piechart', 'heatmap', 'graph', 'singlestat'];
  const original = grafana(
    types.map((type) => panel(type, target, settings)),
    [
      variable('pod', 'label_values(up, pod)', {
        ...SEVERAL,
        regex: '/a/',
        current: { value: 'a' },
      }),
    ],
  );
  const pathsIn = (value, path) =>
    Object.entries(typeof value === 'object' ? value : {}).flatMap(([key, child]) => [
      [...path, key],
      ...pathsIn(child, [...path, key]),
    ]);
  const paths = pathsIn(original, []).filter((path) => path[0] !== 'panels' || path.length > 2);
  const odd = fc.constantFrom(
    null,
    '',
    '(',
    '__proto__',
    'a'.repeat(5000),
    -1,
    1e300,
    true,
    [],
    [null],
    {},
  );
  const change = fc.tuple(fc.constantFrom(...paths), odd);
  const property = fc.property(change, ([path, value]) => {
    const json = JSON.parse(JSON.stringify(original));
    path.slice(0, -1).reduce((holder, key) => holder[key], json)[path.at(-1)] = value;
    const [result] = importFiles([new TextFile('a.json', JSON.stringify(json))]);
    expect(result.error).toBeUndefined();
    expect(result.imported.panels).toHaveLength(types.length);
  });
  fc.assert(property, { seed: 17, numRuns: Number(process.env.IMPORT_RUNS ?? 100) });
});
