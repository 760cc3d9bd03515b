import { describe, expect, it } from 'vitest';
import { underlined, workspace } from '../support/cx.js';
import { planOf } from '../support/dashboards.js';

const PLAN = planOf(
  [
    {
      title: 'Up',
      type: 'stat',
      promql: 'min(up{env="$(env)"}) or vector(0)',
      mappings: { 0: { text: 'Down', color: 'red' }, 1: 'Up' },
    },
    {
      title: 'Traffic',
      key: 'rps',
      type: 'lineChart',
      promql: 'sum by (route) (rate(hits_total{route=~${route}}[5m]))',
    },
    {
      title: 'Errors',
      type: 'gauge',
      dataprime: 'source logs | filter $m.severity >= ERROR | count',
      thresholds: { 0: 'green', 3: 'red' },
    },
    {
      title: 'Problems',
      type: 'table',
      dataprime:
        'source logs | filter $m.severity >= ERROR | choose $l.subsystemname as part, message',
    },
    {
      title: 'Future',
      type: 'gauge',
      promql: 'sum(double_exponential_smoothing(up[5m], 0.5, 0.5)) + sum(info(up))',
    },
  ],
  {
    params: { env: 'prod' },
    time: '1h',
    variables: { route: { metric: 'hits_total', label: 'route', multi: true } },
  },
);

const DATA = `
    series:
      'up{env="prod"}': 1x60
      'up{env="dev"}': 1x50
      'zeros': 0x60
      'hits_total{route="/pay"}': 0+100x60
      'hits_total{route="/cart"}': 0+30x60
    logs:
      - { $m.severity: ERROR, $l.subsystemname: api, message: Timeout, $ago: 10m }
      - { $m.severity: ERROR, message: Long ago, $ago: 2h, $count: 5 }
      - { metadata: { severity: Info }, userData: { message: Fine } }`;

const fileWith = (rest, top = '') =>
  `dashboard: a.yaml\n${top}\ntests:\n  - name: A case${DATA}\n    ${rest}\n`;

async function run(text, more = {}) {
  const { code, json } = await workspace({ 'd/a.yaml': PLAN, 'd/a.test.yaml': text, ...more }).cx(
    'dashboards test d -o json',
  );
  const said = json.findings.map(
    (finding) => `${underlined(text, finding)} => ${finding.message} ${finding.help ?? ''}`,
  );
  return { code, json, said };
}

describe('a test passes', () => {
  it.each([
    [
      'expect: { Up: { value: 1, text: Up }, rps: { series: { /pay: 1.667, /cart: 0.50 }, count: 2 } }',
      '',
    ],
    [
      'expect: { Errors: { value: 1, color: green }, Problems: { rows: [{ part: api, message: Timeout }] } }',
      '',
    ],
    [
      'time: 3h\n    expect: { Errors: { value: 6, color: red }, Problems: { rows: 6, empty: false } }',
      '',
    ],
    ['time: 5m\n    expect: { Problems: { empty: true } }', ''],
    ['vars: { route: /cart }\n    expect: { Traffic: { value: 0.5 } }', ''],
    ['expect: { Up: { text: Down, color: red } }', 'set: { env: dev }'],
  ])('with %s %s', async (rest, top) => {
    const { code, said, json } = await run(fileWith(rest, top));
    expect(said).toEqual([]);
    expect(json.summary).toMatchObject({ total: 1, pass: 1 });
    expect(code).toBe(0);
  });

  it('on a file of rows, which is viewed just after its last one', async () => {
    const row = (timestamp) =>
      JSON.stringify({ metadata: { severity: 'Error', timestamp }, userData: {} });
    const text =
      'dashboard: a.yaml\ntests: [{ name: x, logs: l.jsonl, expect: { Errors: { value: 1 } } }]';
    const logs = [row('2021-05-01T08:00:00Z'), row('2021-05-01T10:00:00Z')].join('\n');
    expect((await run(text, { 'd/l.jsonl': logs })).code).toBe(0);
  });
});

it.each([
  [
    'expect: { rps: { series: { /pay: 1.6660 } } }',
    /^1.6660 => .*expected \/pay to be 1.6660, but the widget shows \/pay at 1.6666667/,
  ],
  ['expect: { rps: { series: { /home: 1 } } }', /shows \/.* and \//],
  ['expect: { rps: { value: 1.667 } }', /^1.667 => /],
  ['expect: { Errors: { color: red } }', /^red => .*shows 1 in green/],
  ['expect: { Problems: { empty: true } }', /shows 1 row/],
  ['expect: { Problems: { rows: [{ text: x }] } }', /only the columns part and message/],
  ['expect: { Trafic: { value: 1 } }', /^Trafic => .*Did you mean Traffic\?/],
  ['expect: { Up: {} }', /Nothing is expected/],
  ['expect: { Up: { colour: red } }', /Did you mean color\?/],
  ['vars: { rout: x }\n    expect: { Up: { value: 1 } }', /Did you mean route\?/],
])('%s fails at its line', async (rest, message) => {
  const { code, said } = await run(fileWith(rest));
  expect(said).toEqual([expect.stringMatching(message)]);
  expect(code).toBe(1);
});

it('names a sample that it cannot read', async () => {
  const { said } = await run(fileWith('expect: { Up: { value: 1 } }').replace('1x50', '1 two'));
  expect(said).toEqual([expect.stringMatching(/^1 two => "two" is not in promtool/)]);
});

it('does not pass a query that our engine cannot run', async () => {
  const { code, json } = await run(fileWith('expect: { Future: { empty: true } }'));
  expect(json.tests[0].status).toBe('unchecked');
  expect(code).toBe(3);
});

it('writes the CI formats, and other commands pass over test files but not over a plan named like one', async () => {
  const files = {
    'a.yaml': PLAN,
    'a.test.yaml': fileWith('expect: { Up: { value: 0 } }'),
    'b.test.yaml': planOf({ text: 'x' }, { id: 'b'.repeat(21) }),
  };
  const { cx } = workspace(files);
  expect((await cx('dashboards test . -o github')).stdout).toMatch(
    /^::error file=a.test.yaml,line=15/,
  );
  expect((await cx('dashboards build a.yaml a.test.yaml b.test.yaml')).json).toHaveLength(2);
});

it("takes a line's last value at the moment of viewing, whatever its step", async () => {
  const { cx } = workspace({
    'a.yaml': planOf({ title: 'Size', type: 'lineChart', promql: 'sum(size)' }, { time: '1h' }),
    'a.test.yaml': {
      dashboard: 'a.yaml',
      tests: [{ name: 'Rising', series: { size: '0+100x10' }, expect: { Size: { value: 1000 } } }],
    },
  });
  expect((await cx('dashboards test a.test.yaml')).stdout).toContain('1 of 1 test');
});
