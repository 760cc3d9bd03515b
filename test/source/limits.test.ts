import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { workspace } from '../support/cx.js';
import { ID, jsonOf, widgetsIn } from '../support/dashboards.js';

const MB = 1024 * 1024;
const SMALL_HEAP = { env: { NODE_OPTIONS: '--max-old-space-size=256' } };
const SLOW = 180_000;

const times = (count, make, separator = '') =>
  Array.from({ length: count }, (_, index) => make(index)).join(separator);
const utf16 = (text) => Buffer.from(text, 'utf16le');
const errorsIn = ({ json }) => json.filter(({ severity }) => severity === 'SEVERITY_ERROR');

const HEAD = `version: 1\nid: ${ID}\nname: Shop\n`;
const PLAN = `${HEAD}sections:\n  - widgets:\n      - { title: Up, type: gauge, promql: sum(up) }\n`;

const gauge = (unit, key = 'promqlQuery') => [
  {
    definition: {
      gauge: { unit, min: 0, max: 1, query: { metrics: { [key]: { value: 'sum(up)' } } } },
    },
  },
];
const dashboard = (widgets = gauge('UNIT_NUMBER')) => jsonOf(widgets, { name: 'Café - € a day' });
const JSON_TEXT = JSON.stringify(dashboard(), null, 2);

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
    expect(code).toBe(1);
    expect(stderr).toContain(words);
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
    expect(counts).toHaveLength(506);
    expect(counts.reduce((sum, count) => sum + count)).toBe(12_000);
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
