import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { underlined, workspace } from '../support/cx.js';
import { ID, jsonOf, widgetsIn } from '../support/dashboards.js';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const crlf = (text) => text.replaceAll('\n', '\r\n');
const windows1252 = (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1');
const errorsIn = ({ json }) => json.filter(({ severity }) => severity === 'SEVERITY_ERROR');

const HEAD = `version: 1\nid: ${ID}\nname: Shop\n`;
const PLAN = `version: 1
id: ${ID}
name: Café - € a day
time: 1d
refresh: 5m
tier: archive
params:
  least: { type: number, default: 500 }
defaults:
  pieChart: { showLegend: false }
variables:
  step: { type: interval, values: [1h, 2d], default: 2d, display: nameAndValue }
  route: { field: route, source: spans, order: desc, refresh: timeChange, multi: true }
sections:
  - name: Main
    collapsed: false
    widgets:
      - title: Up
        type: gauge
        promql: |
          sum(up)
          / 2
        unit: bytesIec
        thresholds: { 0: red, 5: green }
        ignore: { style/title: warning }
      - { title: Users, type: lineChart, lucene: "*", aggregate: distinct_count(user) }
      - { title: Kinds, type: pieChart, promql: sum by (job) (up) }
      - title: Slow
        type: dataTable
        columns: { n: auto }
        query:
          source: logs
          join: { source: logs, on: id, as: other, type: inner }
          where: { status: { notIn: [$(least)] }, $m.timestamp: { gt: { ago: 24h } } }
          groupBy: { t: { bucket: auto } }
          select: { n: { sum: { toNumber: took } } }
          orderBy: { n: desc }
`;

function respelled(...pairs) {
  return pairs.reduce((text, [from, to]) => {
    if (!text.includes(from)) throw new Error(`The plan has no ${from}`);
    return text.replace(from, () => to);
  }, PLAN);
}

const encodings = (text, extension) => ({
  [`plain.${extension}`]: text,
  [`bom.${extension}`]: `\ufeff${text}`,
  [`crlf.${extension}`]: crlf(text),
  [`powershell.${extension}`]: utf16(`\ufeff${crlf(text)}`),
  [`big-endian.${extension}`]: utf16(`\ufeff${text}`).swap16(),
  [`unmarked.${extension}`]: utf16(text),
  [`western.${extension}`]: windows1252(text),
});

const PLANS = {
  ...encodings(PLAN, 'yaml'),
  'UPPER.YML': PLAN,
  'documents.yaml': `---\n# nothing\n---\n${PLAN}...\n---\n`,
  'old-yaml.yaml': `%YAML 1.1\n---\n${PLAN}`,
  'anchors.yaml': respelled(
    ['tier: archive', 'tier: &tier archive'],
    ['{ title: Users,', '&users { title: Users,'],
    ['{ title: Kinds,', '{ <<: [{ title: Kinds, type: gauge }, { title: Other }],'],
    ['source: logs\n', 'source: &logs logs\n'],
    ['{ source: logs,', '{ source: *logs,'],
  ),
  'spare-key.yaml': respelled([
    'tier: archive',
    'x-kept: [&tier archive, $(unknown)]\ntier: *tier',
  ]),
  'hours.yaml': respelled(
    ['time: 1d', 'time: 24H'],
    ['default: 2d', 'default: 48h'],
    ['ago: 24h', 'ago: 1d'],
  ),
  'seconds.yaml': respelled(
    ['time: 1d', 'time: 86400s'],
    ['refresh: 5m', 'refresh: 300s'],
    ['24h', '86400s'],
  ),
  'names.yaml': respelled(
    ...Object.entries({
      archive: 'ARCHIVE',
      'type: number': 'type: Number',
      'pieChart:': 'pie-chart:',
      'type: interval': 'type: Interval',
      nameAndValue: 'name-and-value',
      spans: 'Spans',
      'order: desc': 'order: DESC',
      timeChange: 'time_change',
      'multi: true': 'multi: Yes',
      'collapsed: false': 'collapsed: no',
      gauge: 'Gauge',
      bytesIec: 'Bytes-IEC',
      red: 'RED',
      warning: 'Warning',
      lineChart: 'line-chart',
      distinct_count: 'Distinct-Count',
      'n: auto': 'n: Auto',
      'source: logs': 'source: Logs',
      inner: 'INNER',
      notIn: 'not-in',
      'bucket: auto': 'bucket: AUTO',
      toNumber: 'to-number',
      'n: desc': 'n: Desc',
    }),
  ),
};

const gauge = (unit, key = 'promqlQuery') => [
  {
    definition: {
      gauge: { unit, min: 0, max: 1, query: { metrics: { [key]: { value: 'sum(up)' } } } },
    },
  },
];
const dashboard = (widgets = gauge('UNIT_NUMBER')) => jsonOf(widgets, { name: 'Café - € a day' });
const JSON_TEXT = JSON.stringify(dashboard(), null, 2);
const DASHBOARDS = {
  ...encodings(JSON_TEXT, 'json'),
  'UPPER.JSON': JSON_TEXT,
  'comments.jsonc': `// [ "\n${JSON_TEXT.replace('{', '{ /* } */').replace(/\n}$/, ',\n}')}`,
  'get.json': { dashboard: dashboard(), createdAt: '2025-01-01T00:00:00Z' },
  'array.json': [dashboard()],
  'snake.json': dashboard(gauge('UNIT_NUMBER', 'promql_query')),
  'numeric.json': dashboard(gauge(1)),
  'ibm.json': dashboard(gauge('number')),
  'capital.json': dashboard(gauge('Number')),
};

describe.each([
  ['a plan', PLANS, 'yaml'],
  ['a dashboard', DASHBOARDS, 'json'],
])('%s in every form', (_, files, extension) => {
  const names = Object.keys(files);
  const stdin = files[`powershell.${extension}`];
  const all = [...names, '-'];
  const expectSame = (results) => {
    expect(results[0]).toContain('Café');
    expect(Object.fromEntries(all.map((name, index) => [name, results[index]]))).toEqual(
      Object.fromEntries(all.map((name) => [name, results[0]])),
    );
  };

  it('builds the same bytes', async () => {
    const built = await workspace(files).cx(['dashboards', 'build', ...all], { stdin });
    expect(built.stderr).toBe('');
    expectSame(built.json.map((each) => JSON.stringify(each)));
  });

  it('has the same outline', async () => {
    const { json } = await workspace(files).cx(['dashboards', 'outline', ...all, '-o', 'json'], {
      stdin,
    });
    expectSame(json.map(({ markdown }) => markdown));
  });

  it('has the same findings, in a folder too', async () => {
    const { json } = await workspace(files).cx('dashboards check . - -o json', { stdin });
    const findings = json.filter(({ rule }) => rule !== 'file/duplicate-id');
    const of = (name) =>
      findings.filter(({ file }) => file === name).map(({ rule, location }) => rule + location);
    expect(of(names[0])).not.toEqual([]);
    for (const name of [...names, '<stdin>'])
      expect(of(name).sort(), name).toEqual(of(names[0]).sort());
  });

  it('is pulled to the same plan', async () => {
    const { cx, read } = workspace(files);
    const sources = all.flatMap((name) => ['--from-file', name]);
    const { json } = await cx(['dashboards', 'pull', ...sources, '--out', 'out/', '-o', 'json'], {
      stdin,
    });
    expectSame(json.map(({ file }) => read(file)));
  });
});

it('keeps the text of a name that YAML reads as something else', async () => {
  const names = [
    '404',
    '1.10',
    '1e3',
    '007',
    '0x1F',
    'true',
    'False',
    '2025-03-01',
    '.inf',
    '12345678901234567890',
  ];
  const plan = (name) => `version: 1
name: &name ${name}
folder: ${name}
each: { env: [a] }
variables:
  ${name}: { values: [${name}, { value: other, label: *name }], default: ${name} }
sections:
  - name: ${name}
    widgets: [{ title: ${name}, text: *name }]
`;
  const stdin = names.map(plan).join('---\n');
  const { json } = await workspace().cx('dashboards build -', { stdin });
  const texts = json.map((built) => {
    const [{ name, source, value }] = built.variablesV2;
    const [{ title, definition }] = widgetsIn(built);
    return new Set([
      built.name,
      ...built.folderPath.segments,
      name,
      source.static.values[0].value,
      source.static.values[1].label,
      value.singleString.value.value,
      built.layout.sections[0].options.custom.name,
      title,
      definition.markdown.markdownText,
    ]);
  });
  expect(texts).toEqual(names.map((name) => new Set([name])));
});

it("takes a recipe's name in any case", async () => {
  const stdin = ['log-volume', 'Log_Volume']
    .map((name) => `${HEAD}sections: [{ use: ${name}, with: { match: { app: shop } } }]\n`)
    .join('---\n');
  const { json } = await workspace().cx('dashboards build -', { stdin });
  expect(json[1]).toEqual(json[0]);
});

it('reads YAML in braces from stdin', async () => {
  const stdin = '{ version: 1, name: Shop, refresh: false, sections: [] }';
  expect((await workspace().cx('dashboards build -', { stdin })).json).toMatchObject({
    name: 'Shop',
    off: {},
  });
});

it('says what is wrong with a file, and where', async () => {
  const cases = {
    'twice.yaml': [`${HEAD}name: Other\n`, /"name" is repeated.*line 3, column 1/, 'name'],
    'twice.json': [
      '{\n  "name": "a",\n  "name": "b"\n}',
      /"name" is repeated.*line 2, column 3/,
      '"name"',
    ],
    'grafana.json': ['{ "title": "Shop", "panels": [] }', /Grafana dashboard/, '{'],
    'grafana-api.json': [
      '{ "dashboard": { "schemaVersion": 39 }, "meta": {} }',
      /Grafana dashboard/,
      '{',
    ],
    'grafana-2.json': [
      '{ "apiVersion": "dashboard.grafana.app/v2beta1", "spec": {} }',
      /Grafana dashboard/,
      '{',
    ],
    'spellings.json': [
      JSON.stringify(jsonOf([], { slugName: 'a', slug_name: 'b' })),
      /repeated/,
      '"slug_name"',
    ],
    'no-anchor.yaml': [`${HEAD}sections: *all\n`, /no anchor before it/, '*all'],
    'cycle.yaml': [`${HEAD}sections: &all [*all]\n`, /inside its own anchor/, '*all'],
    'merge.yaml': [`${HEAD}<<: text\n`, /only a map can be merged/, '<<'],
    'months.yaml': [`${HEAD}time: 1M\nsections: []\n`, /a duration such as/, '1M'],
    'thresholds.yaml': [respelled(['5: green', '0.0: green']), /Two thresholds start at 0/, '0.0'],
  };
  const files = Object.fromEntries(Object.entries(cases).map(([name, [text]]) => [name, text]));
  const errors = errorsIn(
    await workspace(files).cx(['dashboards', 'check', ...Object.keys(files), '-o', 'json']),
  );
  expect(
    errors.map((error) => [error.file, error.message, underlined(files[error.file], error)]),
  ).toEqual(
    Object.entries(cases).map(([name, [, words, text]]) => [
      name,
      expect.stringMatching(words),
      text,
    ]),
  );
});

it.each([
  ['CR alone', `# A comment\n${HEAD}sections: []\n`.replaceAll('\n', '\r')],
  ['no-break space', `${HEAD}time:\u00a01d\nsections: []\n`],
])('names %s as the cause of broken YAML', async (cause, stdin) => {
  expect((await workspace().cx('dashboards build -', { stdin })).stderr).toContain(cause);
});

it('tells Windows-1252 from other code pages', async () => {
  const western = {
    'Co\xfbt en \x93\x80\x94': 'Coût en “€”',
    Þýðing: 'Þýðing',
    Jäääär: 'Jäääär',
    'm³/h': 'm³/h',
  };
  const others = {
    polish: 'P\xb3atno\x9cci',
    russian: '\xce\xef\xeb\xe0\xf2\xe0',
    chinese: '\xb6\xa9\xb5\xa5',
  };
  const { cx } = workspace();
  const built = (name) =>
    cx('dashboards build -', {
      stdin: Buffer.from(`version: 1\nname: ${name}\nsections: []\n`, 'latin1'),
    });
  for (const [bytes, name] of Object.entries(western))
    expect((await built(bytes)).json.name).toBe(name);
  for (const bytes of Object.values(others))
    expect((await built(bytes)).stderr).toContain('not UTF-8');
});

it('--fix turns a duration in JSON into seconds, and keeps each encoding', async () => {
  const saved = (time) =>
    encodings(JSON.stringify({ ...dashboard(), relativeTimeFrame: time }), 'json');
  const { cx, dir } = workspace(saved('24h'));
  await cx('dashboards check . --fix');
  for (const [name, bytes] of Object.entries(saved('86400s')))
    expect(readFileSync(join(dir, name)), name).toEqual(Buffer.from(bytes));
});

it('in a folder, does not pass over a file of ours that is cut short or lacks its sections', async () => {
  const { cx } = workspace({
    'cut.json': `{ "id": "${ID}", "name": "Sh`,
    'flat.yaml': `${HEAD}widgets: [{ type: gauge, promql: up }]\n`,
    'theirs.yaml': 'version: 1\nname: Home\nwidgets: [{ type: clock }]\n',
  });
  const files = errorsIn(await cx('dashboards check . -o json')).map(({ file }) => file);
  expect(new Set(files)).toEqual(new Set(['cut.json', 'flat.yaml']));
});
