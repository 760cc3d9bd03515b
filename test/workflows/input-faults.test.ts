import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { workspace } from '../support/cx.js';
import { jsonOf, planOf } from '../support/dashboards.js';
import { tenant } from '../support/servers.js';

const planWith = (widget, top = '') =>
  `version: 1\nid: Tst4kW9pLm2Xc7Vb1NqRz\nname: Shop\n${top}sections:\n  - name: Main\n    widgets:\n      - ${widget}\n`;
const named = (name) =>
  planOf([{ title: 'Up', type: 'gauge', promql: 'sum(up)' }], { name, id: undefined });

describe('an unquoted value in braces', () => {
  it.each([
    ['{ title: T, promql: sum by (env, pod) (up) }', 'put the text in quotes'],
    ['{ title: T, text: Hello, world }', 'put the text in quotes'],
    ['{ title: T, promql: up, unit:percent }', 'Put a space after the colon: "unit: percent"'],
    ['{ title: T, promql: rate(up[5m]) }', 'put quotes around a value'],
  ])('is a located error: %s', async (widget, help) => {
    const { code, json } = await workspace({ 'a.yaml': planWith(widget) }).cx(
      'dashboards check a.yaml -o json',
    );
    expect(code).toBe(1);
    expect(json).toContainEqual(
      expect.objectContaining({ line: 7, help: expect.stringContaining(help) }),
    );
  });

  it('is explained in cx.yaml too', async () => {
    const { cx } = workspace({
      'a.yaml': named('A'),
      'cx.yaml': 'overrides: [{ widget: Hello, world }]',
    });
    expect((await cx('dashboards check a.yaml')).stderr).toContain('put the text in quotes');
  });
});

describe('a bug of ours', () => {
  it.each([
    ['in a command', 'throw new TypeError("broken")'],
    ['in a callback', 'process.nextTick(() => { throw new TypeError("broken"); }); return []'],
  ])('exits with 70 %s', async (_, fault) => {
    const { cx, dir } = workspace({
      'a.yaml': named('A'),
      'fault.mjs': `Array.prototype.toSorted = () => { ${fault}; };`,
    });
    const env = { NODE_OPTIONS: `--import=${pathToFileURL(join(dir, 'fault.mjs'))}` };
    const { code, stderr } = await cx('dashboards check a.yaml --fix', { env });
    expect(stderr).toContain('This is a bug');
    expect(code).toBe(70);
  });

  it('is not blamed for a folder that cannot be made', async () => {
    const { cx } = workspace({ '.cx': 'a file' }, 'http://127.0.0.1:1');
    const { code, stderr } = await cx(
      'profiles add a --region http://127.0.0.1:1 --api-key test-key-0123456789',
    );
    expect(stderr).toContain('Check the path');
    expect(code).toBe(1);
  });
});

it.each([
  ['*.{yaml,json}', ['[ab].yaml', 'a.yaml', 'c.yaml']],
  ['[ab].yaml', ['[ab].yaml', 'a.yaml']],
  ['[!a].yaml', ['c.yaml']],
  ['{old,new}*', ['old (1)/d.yaml']],
  ['./old (1)/', ['old (1)/d.yaml']],
  ['**d.yaml', ['old (1)/d.yaml']],
  ['!a.yaml', []],
  ['', []],
])('matches the glob "%s" in cx.yaml', async (files, matched) => {
  const plans = ['[ab].yaml', 'a.yaml', 'c.yaml', 'old (1)/d.yaml'].map((name) => [
    name,
    named(name),
  ]);
  const config = { overrides: [{ files, rules: { 'plan/derived-id': 'error' } }] };
  const { json } = await workspace({ ...Object.fromEntries(plans), 'cx.yaml': config }).cx(
    'dashboards check . -o json',
  );
  expect(
    json.filter(({ severity }) => severity === 'SEVERITY_ERROR').map(({ file }) => file),
  ).toEqual(matched);
});

it.each([
  ['2020-11-31', 2],
  ['2021-02-29T10:00:00+02:00', 2],
  ['2020-02-29', 0],
])('takes only real days: --start %s', async (start, code) => {
  const { cx } = workspace({ 'rows.jsonl': '{}' });
  expect(
    (await cx(['dataprime', 'query', 'source logs', '--input', 'rows.jsonl', '--start', start]))
      .code,
  ).toBe(code);
});

it('reports a time frame on a day that does not exist', async () => {
  const absoluteTimeFrame = { from: '2026-11-31T00:00:00Z', to: '2026-12-05T00:00:00Z' };
  const { cx } = workspace({
    'a.json': jsonOf([{}], { relativeTimeFrame: undefined, absoluteTimeFrame }),
  });
  expect((await cx('dashboards check a.json -o json')).json).toContainEqual(
    expect.objectContaining({ rule: 'layout/time-frame', location: '/absoluteTimeFrame/from' }),
  );
});

describe('a --set value that looks like a variable', () => {
  const build = (query, value) =>
    workspace({
      'a.yaml': planOf([{ title: 'T', type: 'gauge', ...query }], { params: { p: 'x' } }),
    }).cx([...['dashboards', 'build', 'a.yaml'], ...['--set', `p=${value}`]]);

  it.each([
    [{ lucene: 'msg:"$(p)"' }, '${__range}', String.raw`msg:"$\{__range}"`],
    [{ lucene: 'msg:"$(p)"' }, 'a ${b} {{c}} $<d>', String.raw`msg:"a $\{b} {\{c}} $\<d>"`],
    [{ lucene: 'msg:$(p)' }, '${__range}', String.raw`msg:$\{__range\}`],
    [{ lucene: 'took:>$(p)' }, '${__range_ms}', 'took:>${__range_ms}'],
    [{ promql: 'sum(up{a="$(p)"})' }, '${__range}', String.raw`sum(up{a="\x24{__range}"})`],
    [
      { promql: 'sum(increase(a_total[$(p)]))' },
      '${__range}',
      'sum(increase(a_total[${__range}]))',
    ],
    [{ promql: 'sum(up{a=`$(p)`})' }, '5$ {a}', 'sum(up{a=`5$ {a}`})'],
  ])('in %j with %s', async (query, value, built) => {
    expect((await build(query, value)).stdout).toContain(JSON.stringify(built));
  });

  it.each(['${__range}', 'a {{b}}'])('is refused between backticks: %s', async (value) => {
    const { code, stderr } = await build({ promql: 'sum(up{a=`$(p)`})' }, value);
    expect(stderr).toContain('use double quotes');
    expect(code).toBe(1);
  });
});

it('scaffolds JSON into a .json file, with the same plan as in YAML', async () => {
  const { cx, read } = workspace({}, (await tenant()).url);
  await cx('discover checkout --out t.json');
  for (const out of ['s.json', 's.yaml'])
    await cx(`dashboards scaffold --telemetry t.json --yes --out ${out}`);
  expect(JSON.parse(read('s.json'))).toEqual({ ...parse(read('s.yaml')), id: expect.any(String) });
  expect((await cx('dashboards check s.json')).code).toBe(0);
});

describe('a name of 21 characters', () => {
  const NAME = 'production-dashboards';

  it('is a missing path without a key', async () => {
    const { code, stderr } = await workspace().cx(`dashboards check ${NAME}`);
    expect(stderr).toContain(`Cannot read ${NAME}`);
    expect(code).toBe(1);
  });

  it('is not sent as an id', async () => {
    const server = await tenant();
    expect((await workspace({}, server.url).cx(`dashboards check ${NAME}`)).stderr).toContain(
      `Cannot read ${NAME}`,
    );
    expect(JSON.stringify(server.requests)).not.toContain(NAME);
  });

  it('is an id if a dashboard has it', async () => {
    const { cx } = workspace({ 'a.json': jsonOf([{}], { id: NAME }) }, (await tenant()).url);
    await cx('dashboards create a.json --yes');
    expect((await cx(`dashboards check ${NAME}`)).code).toBe(0);
  });
});

describe('--fix in a query with a parameter', () => {
  async function fixed(query, top) {
    const { cx, read } = workspace({
      'a.yaml': planWith(`title: T\n        type: gauge\n        ${query}`, top),
    });
    await cx('dashboards check a.yaml --fix');
    return read('a.yaml');
  }

  it.each(['params: { env: production }\n', 'each: { env: [a, production] }\n'])(
    'keeps it: %s',
    async (top) => {
      const text = await fixed('promql: sum(increase(a_total{env="$(env)"}[$__range]))', top);
      expect(text).toContain('promql: sum(increase(a_total{env="$(env)"}[${__range}]))\n');
    },
  );

  it('leaves alone what the parameter put in', async () => {
    const query = 'promql: sum($(q))';
    const top = 'params: { q: { type: promql, default: "increase(a_total[$__range])" } }\n';
    expect(await fixed(query, top)).toContain(query);
  });

  it('makes no fix that suits only one value of each', async () => {
    const query = "dataprime: source logs | filter $m.$(f) == 'ERROR' | count";
    expect(await fixed(query, 'each: { f: [severity] }\n')).toContain('$m.$(f) == ERROR');
    expect(await fixed(query, 'each: { f: [severity, logid] }\n')).toContain(query);
  });
});
