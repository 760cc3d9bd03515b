import { readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { underlined, workspace } from '../support/cx.js';
import { ID, jsonOf, widgetsIn } from '../support/dashboards.js';

const MB = 1024 * 1024;
const SMALL_HEAP = { env: { NODE_OPTIONS: '--max-old-space-size=256' } };
const SLOW = 180_000;

const times = (count, make, separator = '') =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator);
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

const nested = (depth) => '['.repeat(depth) + ']'.repeat(depth);
const withRaw = (value) => `${HEAD}sections: []\nraw:\n  x: ${value}\n`;
const withExtra = (value) => `{ "name": "Shop", "layout": { "sections": [] }, "x": ${value} }`;
const withWidgets = (lines, head = HEAD) => `${head}sections:\n  - widgets:\n${lines}`;
/** Each level holds ten of the level before. */
const tenfold = (level) => times(9, (index) => `  a${index + 1}: ${level(index)}\n`);

describe('limits', () => {
  it('are named when a file is past one', { timeout: SLOW }, async () => {
    const cases = {
      'huge.json': ['', '32 MB for a file'],
      'deep.json': [withExtra(nested(100)), '100 levels'],
      'deeper.json': [withExtra(nested(100_000)), '100 levels'],
      'unclosed.json': ['['.repeat(2 * MB), '100 levels'],
      'values.json': [withExtra(`[${'{},'.repeat(3 * MB)}0]`), '400,000 values'],
      'text.json': [withExtra(`"${'a'.repeat(MB + 1)}"`), '1 MB for one text'],
      'many.json': [`[${times(5001, () => '{}', ',')}]`, '5,000 documents'],
      'parts.json': [
        withExtra(`[${'{},'.repeat(10_000)}0]`),
        '10,000 widgets and other parts in one dashboard',
      ],
      'long.yaml': [`${HEAD}${'# comment\n'.repeat(MB / 4)}`, '2 MB of YAML'],
      'tokens.yaml': [withRaw(`[${'1,'.repeat(MB / 2)}]`), '300,000 YAML tokens'],
      'deep.yaml': [withRaw(nested(99)), '100 levels'],
      'deeper.yaml': ['- '.repeat(100_000), '100 levels'],
      'chain.yaml': [
        `a0: &a0 []\n${times(200, (n) => `a${n + 1}: &a${n + 1} [*a${n}]\n`)}`,
        '100 levels',
      ],
      'aliases.yaml': [
        `x:\n  a0: &a0 x\n${tenfold((n) => `&a${n + 1} [${`*a${n},`.repeat(10)}]`)}`,
        '200,000 values',
      ],
      'wide.yaml': [withRaw(`[&a ${'a'.repeat(MB / 2)}${', *a'.repeat(20)}]`), '8 MB of text'],
      'lists.yaml': [
        `${withRaw('$(a9)')}params:\n  a0: x\n${tenfold((n) => `[${`$(a${n}),`.repeat(10)}]`)}`,
        '200,000 values',
      ],
      'texts.yaml': [
        `${withRaw('$(a9)')}params:\n  a0: x\n${tenfold((n) => `$(a${n})`.repeat(10))}`,
        '1 MB for one',
      ],
      'each.yaml': [
        withWidgets(
          '      - text: a\n'.repeat(100),
          `${HEAD}each: { n: [${times(100, String, ',')}] }\n`,
        ),
        '10,000 widgets',
      ],
      'defaults.yaml': [
        withWidgets(
          '      - text: a\n'.repeat(100),
          `${HEAD}defaults: { markdown: { x: [${'0,'.repeat(5000)}] } }\n`,
        ),
        '200,000 values',
      ],
      'blocks.yaml': [
        withWidgets(
          `      - { type: dataTable, query: { union: [${'b,'.repeat(20)}] } }\n`,
          `${HEAD}blocks: { b: { where: { a: ${'a'.repeat(MB / 2)} } } }\n`,
        ),
        '8 MB of text',
      ],
      'recipe.yaml': [`${HEAD}sections: [{ use: ./huge.json }]`, '32 MB for a file'],
    };
    const { cx, dir } = workspace(
      Object.fromEntries(Object.entries(cases).map(([name, [text]]) => [name, text])),
    );
    truncateSync(join(dir, 'huge.json'), 3000 * MB);
    const { json } = await cx(
      ['dashboards', 'check', ...Object.keys(cases), '-o', 'json'],
      SMALL_HEAP,
    );
    expect(json.map(({ file, message }) => [file, message])).toEqual(
      Object.entries(cases).map(([name, [, limit]]) => [
        name,
        expect.stringContaining(`past the limit of ${limit}`),
      ]),
    );
  });

  it.each([
    ['dashboards build -', {}, '<stdin> is past the limit of 32 MB'],
    [
      'dashboards check a.json --telemetry b.json',
      { 'b.json': ' '.repeat(33 * MB) },
      'b.json is past the limit',
    ],
    [
      'dashboards check a.json --telemetry deep.json',
      { 'deep.json': nested(100_000) },
      'limit of 100 levels',
    ],
    ['dashboards check a.json', { 'cx.yaml': `rules: ${nested(100_000)}` }, 'limit of 100 levels'],
  ])('hold for %s', async (command, files, words) => {
    const stdin = command.endsWith('-') ? ' '.repeat(33 * MB) : '';
    const { code, stderr } = await workspace({ 'a.json': jsonOf(), ...files }).cx(command, {
      ...SMALL_HEAP,
      stdin,
    });
    expect([code, stderr]).toEqual([1, expect.stringContaining(words)]);
  });

  it('let large real files through, and those just under', { timeout: SLOW }, async () => {
    const widgets = (count) => Array.from({ length: count }, () => gauge('UNIT_NUMBER')[0]);
    const widget = (n) => `      - { <<: *gauge, title: W${n}, promql: 'sum(up{n="${n}"})' }\n`;
    const files = {
      'wide.json': jsonOf(widgets(1000)),
      'array.json': Array.from({ length: 500 }, () => jsonOf(widgets(20))),
      'wide.yaml': withWidgets(
        `      - &gauge { type: gauge, promql: up, unit: percent }\n${times(999, widget)}`,
      ),
      'tokens.yaml': withRaw(`[${'{},'.repeat(99_000)}]`),
      'deep.json': withExtra(nested(99)),
      'deep.yaml': withRaw(nested(98)),
      'text.json': withExtra(`"${'['.repeat(MB)}"`),
    };
    const { stderr, json } = await workspace(files).cx('dashboards build .', SMALL_HEAP);
    expect(stderr).toBe('');
    const counts = json.map((built) => widgetsIn(built).length);
    expect([counts.length, counts.reduce((sum, count) => sum + count)]).toEqual([506, 12_000]);
  });

  it(
    'leave room to report what is wrong with a file just under them',
    { timeout: SLOW },
    async () => {
      const query = (language, text) =>
        withWidgets(`      - { type: lineChart, ${language}: '${text}' }\n`);
      const deep = `${'('.repeat(4000)}a${')'.repeat(4000)}`;
      const cases = {
        'lines.json': [`${'\n'.repeat(31 * MB)}{ "name": }`, 'file/syntax'],
        'items.json': [
          JSON.stringify(
            jsonOf([{ definition: { gauge: { thresholds: Array(100_000).fill(1) } } }]),
          ),
          'schema/invalid',
        ],
        'commas.yaml': [withRaw(`[${','.repeat(299_000)}]`), 'file/syntax'],
        'keys.yaml': [
          withWidgets(
            `      - &w { ${times(200, (n) => `k${n}: 1`, ', ')} }\n${'      - *w\n'.repeat(900)}`,
          ),
          'plan/unknown-key',
        ],
        'promql.yaml': [query('promql', deep), 'promql/'],
        'long.yaml': [query('promql', `${'up+'.repeat(300_000)}1`), 'schema/'],
        'dataprime.yaml': [query('dataprime', `filter ${deep}`), 'dataprime/'],
        'lucene.yaml': [query('lucene', deep), 'lucene/'],
      };
      const files = Object.fromEntries(Object.entries(cases).map(([name, [text]]) => [name, text]));
      const errors = errorsIn(
        await workspace(files).cx(
          `dashboards check ${Object.keys(files).join(' ')} -o json`,
          SMALL_HEAP,
        ),
      );
      for (const [name, [, rule]] of Object.entries(cases))
        expect(
          errors.flatMap((error) => (error.file === name ? error.rule : [])).join(),
          name,
        ).toContain(rule);
    },
  );

  it(
    "pass over another tool's file in a folder, but not one of ours",
    { timeout: SLOW },
    async () => {
      const row = '{ "layout": "grid", "sections": [1] }';
      const { cx } = workspace({
        'a.json': jsonOf(),
        'dump.json': `[${`${row},`.repeat(MB)}0]`,
        'lines.json': `${row}\n`.repeat(50_000),
        'deep.json': `{ "layout": ${nested(500)} }`,
        'pnpm-lock.yaml': times(100_000, (n) => `package-${n}:\n  layout: 1.0.0\n`),
        'ours.json': utf16(`\ufeff${' '.repeat(17 * MB)}${JSON_TEXT}`),
        'ours.yaml': `${PLAN}${'# comment\n'.repeat(MB / 4)}`,
      });
      const errors = errorsIn(await cx('dashboards check . -o json', SMALL_HEAP));
      expect(errors.map(({ file, message }) => `${file}: ${message}`)).toEqual([
        'ours.json: The file is past the limit of 32 MB for a file.',
        'ours.yaml: The file is past the limit of 2 MB of YAML.',
      ]);
    },
  );
});
