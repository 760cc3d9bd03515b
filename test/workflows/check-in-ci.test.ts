import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { underlined, workspace } from '../support/cx.js';
import { build, faultsOf, jsonOf, planOf } from '../support/dashboards.js';
import { tenant } from '../support/servers.js';

const HEAD = 'version: 1\nid: Tst4kW9pLm2Xc7Vb1NqRz\nname: Shop - Test\nsections:\n  - widgets:\n';
const widget = (query) => `${HEAD}      - type: gauge\n        ${query}\n`;
const WINDOW = { type: 'gauge', promql: 'sum(increase(jobs_total[5m]))' };

describe('positions and fixes', () => {
  it.each([
    ['plain', 'promql: max_over_time(up{a="é"}[$__range]) # note'],
    ['plain over lines', 'promql: max_over_time(\n          up[$__range])'],
    ['single quotes', `promql: 'max_over_time(up{a=''b''}[$__range])'`],
    [
      'double quotes',
      'promql: "max_over_time(up{a=\\"\\u00e9\\U0001F600\\"}\\n\\\n          [$__range])"',
    ],
    ['literal', 'promql: |\n          max_over_time(\n\n            up[$__range])'],
    ['folded', 'promql: >- # note\n          max_over_time(\n          up[$__range])'],
    ['anchored', 'promql: &q !!str max_over_time(up[$__range])'],
  ])('are right in YAML: %s', async (_, query) => {
    const text = widget(query);
    expect(faultsOf(text).map((finding) => underlined(text, finding))).toEqual(['$__range']);
    const { cx, read } = workspace({ 'a.yaml': text });
    expect((await cx('dashboards check a.yaml --fix --strict')).code).toBe(0);
    expect(read('a.yaml')).toBe(text.replace('$__range', () => '${__range}'));
  });

  it('are right inside JSON escapes, in a file that keeps its encoding and line ends', async () => {
    const query = {
      metrics: {
        promqlQuery: { value: 'max_over_time(up{a="é\\\\"}\n[$<__range>])' },
        promqlQueryType: 2,
      },
    };
    const text = JSON.stringify(
      jsonOf([{ definition: { gauge: { query } } }]),
      null,
      '\t',
    ).replaceAll('\n', ' // ü\r\n');
    expect(faultsOf(text).map((finding) => underlined(text, finding))).toEqual(['$<__range>']);
    const encodings = {
      'a.json': (each) => Buffer.from(`\ufeff${each}`, 'utf16le'),
      'b.json': (each) => Buffer.from(`\ufeff${each}`),
      'c.json': (each) => Buffer.from(each, 'latin1'),
    };
    const { cx, dir } = workspace(
      Object.fromEntries(Object.entries(encodings).map(([name, encode]) => [name, encode(text)])),
    );
    await cx('dashboards check . --fix');
    for (const [name, encode] of Object.entries(encodings)) {
      expect(readFileSync(join(dir, name))).toEqual(
        encode(text.replace('$<__range>', () => '${__range}')),
      );
    }
  });

  it.each([
    [
      widget(`dataprime: 'filter a = "x" AND $m.severity == ''ERROR'' | count()'`),
      widget(`dataprime: 'source logs | filter a == ''x'' && $m.severity == ERROR | count'`),
    ],
    [
      widget('dataprime: source logs | aggregate n = count_if(a = 1)'),
      widget('dataprime: source logs | aggregate count_if(a == 1) as n'),
    ],
    [
      `${HEAD}      - { type: gauge, promql: sum(up) / $__range_s }\n`,
      `${HEAD}      - { type: gauge, promql: "sum(up) / \${__range_s}" }\n`,
    ],
  ])('take as many rounds as they need (%#)', async (before, after) => {
    const { cx, read } = workspace({ 'a.yaml': before });
    expect([(await cx('dashboards check a.yaml --fix --strict')).code, read('a.yaml')]).toEqual([
      0,
      after,
    ]);
  });

  it('pin a derived id without changing the dashboard', async () => {
    const text = '# mine\nversion: 1\nname: Shop\nsections: [{ widgets: [{ text: Hi }] }]\n';
    const { cx, read } = workspace({ 'a.yaml': text });
    await cx('dashboards check a.yaml --fix');
    expect(read('a.yaml')).toMatch(/^# mine\nversion: 1\nid: "?\w{21}"?\nname: Shop\n/);
    expect(build(read('a.yaml'))).toEqual(build(text));
  });
});

describe('invented shapes', () => {
  const gauge = (query) => ({ definition: { gauge: { query } } });
  it.each([
    [{ definition: { type: 'gauge' } }, '"definition": { "gauge": {'],
    [{ definition: { stat: {} } }, '"definition": { "gauge": {'],
    [gauge({ metrics: { promqlQuery: 'up' } }), '"promqlQuery": { "value": "up" }'],
    [
      gauge({ dataprime: { dataprimeQuery: { value: 'source logs' } } }),
      '"dataprimeQuery": { "text": "..." }',
    ],
    [gauge({ promqlQuery: { value: 'up' } }), '"query": { "metrics": {'],
    [{ id: 'w' }, '"id": { "value": "w" }'],
    [{ id: undefined }, '"id": { "value": '],
  ])('%j gets the right shape', (written, shape) => {
    expect(faultsOf(jsonOf([written]))).toMatchObject([
      { severity: 'SEVERITY_ERROR', help: expect.stringContaining(shape) },
    ]);
  });

  it('are mended where one thing can be meant', async () => {
    const { cx, read } = workspace({
      'a.json': jsonOf([
        { id: 'w', ...gauge({ dataprime: { dataprimeQuery: { value: 'count' } } }) },
      ]),
    });
    expect((await cx('dashboards check a.json --fix --strict')).code).toBe(0);
    expect(JSON.parse(read('a.json'))).toEqual(
      jsonOf([
        {
          id: { value: 'w' },
          ...gauge({ dataprime: { dataprimeQuery: { text: 'source logs | count' } } }),
        },
      ]),
    );
  });
});

describe('settings', () => {
  const severities = ({ json }) =>
    json
      .filter(({ rule }) => rule === 'promql/fixed-window')
      .map(({ file, severity }) => `${file} ${severity.slice(9)}`);

  it('come from cx.yaml, its overrides and a widget, the nearest winning', async () => {
    const config = {
      rules: { 'promql/fixed-window': 'error' },
      overrides: [
        { files: 'old/**/*.json', widget: 'W0', rules: { 'promql/fixed-window': 'Off' } },
      ],
    };
    const { cx } = workspace({
      'cx.yaml': config,
      'a.yaml': planOf([WINDOW, { ...WINDOW, ignore: { 'promql/fixed-window': 'info' } }]),
      'old/b.json': build(planOf([WINDOW, WINDOW], { id: 'b'.repeat(21) })),
    });
    expect(severities(await cx('dashboards check . -o json'))).toEqual([
      'a.yaml ERROR',
      'a.yaml INFO',
      'old/b.json ERROR',
    ]);
  });

  it('are checked themselves', async () => {
    const { cx } = workspace({
      'cx.yaml': 'rules:\n  promql/fixed-windo: off\n',
      'a.yaml': planOf(WINDOW),
    });
    expect(await cx('dashboards check a.yaml')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/cx.yaml:2:3[^]*Did you mean promql\/fixed-window/),
    });
  });

  it('report an ignore that is misspelt, and not one that only verify can use', () => {
    expect(
      faultsOf(
        planOf({
          ...WINDOW,
          ignore: ['promql/fixed-window', 'promql/unknown-metric', 'promql/unknown-metrc'],
        }),
      ),
    ).toMatchObject([
      { rule: 'ignore/unused', help: 'Did you mean promql/unknown-metric?', line: 13 },
    ]);
  });
});

describe('output', () => {
  const files = {
    'my plans/a,b.yaml': planOf([WINDOW, WINDOW, { type: 'gauge', promql: 'up{a=~"<100%(\\n"}' }]),
    'my plans/ok.json': jsonOf([{}], { id: 'b'.repeat(21) }),
    'package.json': {},
    'ci.yml': 'jobs: [',
    'form.yaml': { name: 'form', sections: [{ title: 'a' }] },
    'plot.json': { name: 'x', layout: { title: 'plot' } },
  };

  it('folds repeats, and passes over other files', async () => {
    const { stdout } = await workspace(files).cx('dashboards check .');
    expect(stdout.match(/promql\/fixed-window/g)).toHaveLength(1);
    expect(stdout).toMatch(
      /\^\^\n.*\n.*\n {2}1 more like it, at 12:41\.[^]*1 error, 2 warnings in 2 dashboards/,
    );
    expect((await workspace({ 'package.json': {} }).cx('dashboards check .')).code).toBe(1);
  });

  it('is SARIF, GitHub annotations or JUnit', async () => {
    const { cx } = workspace(files);
    const [sarif, github, junit] = await Promise.all(
      ['sarif', 'github', 'junit'].map((format) => cx(`dashboards check . -o ${format}`)),
    );
    expect([sarif.code, github.code, junit.code]).toEqual([1, 1, 1]);
    expect(sarif.json.runs[0].results[0]).toMatchObject({
      ruleId: 'promql/fixed-window',
      level: 'warning',
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: 'my%20plans/a%2Cb.yaml' },
            region: { startLine: 9, startColumn: 41, endColumn: 43 },
          },
        },
      ],
    });
    expect(github.stdout.trimEnd().split('\n')).toEqual([
      expect.stringMatching(
        /^::warning file=my plans\/a%2Cb.yaml,line=9,endLine=9,col=41,endColumn=43,title=promql\/fixed-window::This/,
      ),
      expect.anything(),
      expect.stringMatching(/^::error .*100%25\(%0A/),
    ]);
    expect(junit.stdout).toMatch(
      /<testsuites name="cx-dashboards" tests="4" failures="1">[^]*&#60;100%[^]*name="no findings"/,
    );
  });

  it('from verify names the queries that could not be run', async () => {
    const server = await tenant(({ path }) =>
      path.startsWith('/metrics') ? { status: 403, body: '' } : undefined,
    );
    const { cx } = workspace({ 'a.yaml': planOf(WINDOW) }, server.url);
    expect(await cx('dashboards verify a.yaml -o github')).toMatchObject({
      code: 3,
      stdout: expect.stringContaining('title=query/unchecked'),
    });
  });
});

it('build infers groups, columns and series names from DataPrime', () => {
  const dataprime =
    'source logs | groupby $m.timestamp / 1h as hour, $l.subsystemname, a.b aggregate count() as n | create share from n / 2 | remove n';
  const [pie, table, line] = ['pieChart', 'dataTable', 'lineChart'].map(
    (type) =>
      build(planOf({ type, dataprime })).layout.sections[0].rows[0].widgets[0].definition[type],
  );
  expect(pie.query.dataprime.groupNames).toEqual(['subsystemname', 'a.b']);
  expect(table.columns.map(({ field }) => field)).toEqual([
    '$d.hour',
    '$d.subsystemname',
    '$d.a.b',
    '$d.share',
  ]);
  expect(line.queryDefinitions[0].seriesNameTemplate).toBe('{{subsystemname}} {{a.b}}');
});

it('refuses a file whose encoding cannot be told, at the line', async () => {
  const bytes = Buffer.concat([
    Buffer.from('version: 1\nname: Café\n# 5'),
    Buffer.from([0xb5]),
    Buffer.from('s\nsections: []\n'),
  ]);
  expect(await workspace({ 'a.yaml': bytes }).cx('dashboards build a.yaml')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/a.yaml:3:4[^]*not UTF-8/),
  });
});

it('counts in text the repeats that it does not place', async () => {
  const widgets = Array.from({ length: 20 }, (_, index) => ({
    title: `W${index}`,
    type: 'gauge',
    promql: 'sum(rate(a_total[5m]))',
  }));
  const { cx } = workspace({ 'a.yaml': planOf(widgets) });
  const [text, { json }] = [
    (await cx('dashboards check a.yaml')).stdout,
    await cx('dashboards check a.yaml -o json'),
  ];
  const notes = json.filter(({ severity }) => severity === 'SEVERITY_INFO').length;
  expect(text).toMatch(/19 more like it, at (\d+:\d+(, )?){12} and on/);
  expect(text).toContain(`20 warnings in 1 dashboard.\n${notes} note`);
});
