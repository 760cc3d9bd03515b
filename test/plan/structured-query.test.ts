import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parse, stringify } from 'yaml';
import { analyzeDataprime } from '../../src/dataprime/analyze.js';
import { rowFrom } from '../../src/dataprime/engine/rows.js';
import { runQuery } from '../../src/dataprime/engine/run.js';
import { toJson } from '../../src/dataprime/engine/values.js';
import { SIGNATURES } from '../../src/dataprime/signatures.js';
import { FUNCTION_NAMES } from '../../src/plan/structured/expression.js';
import { underlined, workspace } from '../support/cx.js';
import { build, faultsOf, planOf, widgetsIn } from '../support/dashboards.js';

const HOUR = 3_600_000_000_000n;
const log = (hour, severity, subsystemname, userData) => ({
  metadata: { timestamp: BigInt(hour) * HOUR, severity },
  labels: { subsystemname },
  userData,
});
const LOGS = [
  log(1, 'Info', 'web', {
    id: 1,
    user: 'ann',
    status: 200,
    took: 10,
    budget: 20,
    path: '/Cart/a',
    note: '',
  }),
  log(2, 'Error', 'web', {
    id: 2,
    user: 'bob',
    status: 500,
    took: 30,
    budget: 20,
    path: '/pay',
    note: 'time out',
  }),
  log(3, 'Critical', 'db', {
    id: 3,
    user: 'ann',
    status: 503,
    took: 50,
    budget: 60,
    path: '/pay/50%',
  }),
];
const USERS = [{ name: 'ann', team: 'red' }];
const DECLARED = {
  variables: { apps: { field: '$l.subsystemname', multi: true }, who: ['ann', 'bob'] },
  blocks: parse(`
    failed: { where: { status: { gte: 500 } } }
    failedWeb: { source: failed, where: { $l.subsystemname: web } }
    ping: { source: pong }
    failedUsers: { source: failed, distinct: user }
    pong: { union: ping }`),
};

const tableOf = (query) =>
  planOf(
    { type: 'dataTable', query: typeof query === 'string' ? parse(`{ ${query} }`) : query },
    DECLARED,
  );
const textOf = (query) =>
  widgetsIn(build(tableOf(query)))[0].definition.dataTable.query.dataprime.dataprimeQuery.text;
const queryFaults = (plan) => faultsOf(plan).filter(({ rule }) => rule !== 'variable/unused');

function rowsOf(query, logs: object[] = LOGS, chosen = {}) {
  expect(queryFaults(tableOf(query))).toEqual([]);
  const text = Object.entries(chosen).reduce(
    (all, [name, value]) => all.replaceAll(`$p.${name}`, String(value)),
    textOf(query),
  );
  return run(text, logs, 4n * HOUR);
}

function run(text, logs, now) {
  const rows = [];
  const dataset = (name) => (_, visit) =>
    (name === 'users' ? USERS : logs).every((row) => visit(rowFrom(row)));
  runQuery(
    analyzeDataprime(text).root,
    { dataset, defaultSource: 'logs', now },
    (row) => rows.push(toJson(row.data)) > 0,
  );
  return rows;
}
const idsOf = (where, logs?, chosen?) =>
  rowsOf({ where, select: 'id', limit: 9 }, logs, chosen).map(({ id }) => id);

describe('conditions', () => {
  it.each([
    ['status: 500', [2]],
    ['status: [200, 503], user: ann', [1, 3]],
    ['status: { notIn: [200, 503] }', [2]],
    ['took: { gt: 10, lt: 50 }', [2]],
    ['took: { between: [30, 50] }', [2, 3]],
    ['took: { gt: { field: budget } }', [2]],
    ['took: { gt: 1e-7, ne: -3 }', [1, 2, 3]],
    ['$m.severity: { gte: error }', [2, 3]],
    ['$m.severity: [info, CRITICAL]', [1, 3]],
    ['$m.timestamp: { gte: { ago: 2h } }', [2, 3]],
    ['$m.timestamp: { lt: "1970-01-01T02:00:00Z" }', [1]],
    ['path: { startsWith: /pay, not: { endsWith: "%" } }', [2]],
    ['path: { like: "/p_y%" }', [2, 3]],
    ["path: { like: '%\\%' }", [3]],
    ['path: { matches: "t/a|^/pay$" }', [1, 2]],
    ['$d: { search: TIME }', [2]],
    ['note: null', [3]],
    ['note: [null, time out]', [2, 3]],
    ['note: { isNull: false }', [1, 2]],
    ['note: { isEmpty: true }', [1, 3]],
    ['user: ann, or: [{ id: 2 }, { id: 3 }]', [3]],
    ['not: { user: ann, status: 200 }', [2, 3]],
    ['block: failed, user: ann', [3]],
    ['note: { ne: time out }', [1, 3]],
    ['note: { notIn: [time out] }', [1, 3]],
    ['not: { note: time out }', [1, 3]],
    ['note: { ne: time out, isNull: false }', [1]],
    ['note: { not: { contains: time } }', [1]],
    ['or: [{ note: null }, { note: { not: { contains: time } } }]', [1, 3]],
    ['user: { in: { query: { where: { status: 503 }, select: user } } }', [1, 3]],
    ['user: { in: { source: users, select: name } }', [1, 3]],
    ['user: { notIn: { query: { source: users, distinct: name } } }', [2]],
    ['user: { in: { query: failedUsers } }', [1, 2, 3]],
    ['took: { in: { select: { most: { max: took } } } }', [3]],
    ['$l.subsystemname: { in: { where: { id: 2 }, select: $l.subsystemname } }', [1, 2]],
    ['note: { in: { select: note } }', [1, 2]],
    ['note: { notIn: { select: note } }', [3]],
    ['id: { notIn: { where: { id: 9 }, select: id } }', [1, 2, 3]],
    ['took: { in: { field: took } }', [1, 2, 3]],
  ])('%s', (where, ids) => expect(idsOf(parse(`{ ${where} }`))).toEqual(ids));

  it.each([
    "' || true || '",
    'a\\',
    "\\'",
    'a\nb',
    '/ | limit 1 //',
    '.*',
    '`{id}`',
    '$d.id',
    'x${y}',
    '|)',
    '[(',
    '5%_',
    'é😀',
  ])('keeps %j a value', (value) => {
    const logs = [
      { id: 1, s: value },
      { id: 2, s: 'other' },
    ];
    const tests = [
      value,
      [value],
      { contains: value },
      { like: value.replace(/[\\%_]/g, '\\$&') },
      { matches: value.replace(/[^\w\s\u0080-\uffff]/g, '\\$&') },
    ];
    for (const s of tests) expect(idsOf({ s }, logs)).toEqual([1]);
  });

  it('keeps $p.name as text, and warns that a variable was probably meant', () => {
    const query = 'where: { user: $p.who }, limit: 9';
    expect(textOf(query)).toBe("source logs | filter $d.user == '$p.who' | limit 9");
    expect(queryFaults(tableOf(query)).map(({ rule }) => rule)).toEqual(['variable/spelling']);
  });

  it('keeps the type of a value', () => {
    expect(textOf('where: { a: "500", b: 500, c: true, $m.severity: error }')).toBe(
      "source logs | filter ($d.a == '500') && ($d.b == 500) && ($d.c == true) && ($m.severity == ERROR)",
    );
  });

  it('reads variables, and keeps every row for All', () => {
    const where = { '$l.subsystemname': { in: '${apps}' } };
    expect(idsOf(where, LOGS, { apps: "['db']" })).toEqual([3]);
    expect(idsOf(where, LOGS, { apps: 'null' })).toEqual([1, 2, 3]);
    expect(idsOf({ '$l.subsystemname': { notIn: '${apps}' } }, LOGS, { apps: "['db']" })).toEqual([
      1, 2,
    ]);
    expect(idsOf({ user: '$<who>' }, LOGS, { who: "'bob'" })).toEqual([2]);
  });
});

describe('queries', () => {
  it.each([
    [
      'select: { a: { toUpperCase: user }, b: { concat: [user, "-", { field: path }] }, c: { multiply: [{ add: [took, 1] }, 2] }, d: { if: [{ id: 1 }, x, y] }, e: { extractTime: [$m.timestamp, hour] }, "f g": { toString: id } }, limit: 1',
      '[{ a: ANN, b: ann-/Cart/a, c: 22, d: x, e: 1, f g: "1" }]',
    ],
    [
      'compute: { over: { subtract: [took, budget] } }, where: { over: { gt: 0 } }, select: [id, over], limit: 9',
      '[{ id: 2, over: 10 }]',
    ],
    [
      'select: { who: user }, orderBy: [{ who: desc }, { took: desc }], limit: 2',
      '[{ who: bob }, { who: ann }]',
    ],
    [
      'select: { n: { count: "*" }, bad: { countIf: { status: { gte: 500 } } }, top: { max: took } }',
      '[{ n: 3, bad: 2, top: 50 }]',
    ],
    [
      'groupBy: user, select: [user, { total: { sum: took } }], having: { total: { gt: 30 } }',
      '[{ user: ann, total: 60 }]',
    ],
    [
      'groupBy: $l.subsystemname, select: { n: { count: id } }, orderBy: $l.subsystemname',
      '[{ subsystemname: db, n: 1 }, { subsystemname: web, n: 2 }]',
    ],
    [
      'source: { groupBy: { t: { bucket: 2h } }, select: { n: { count: "*" } } }, select: n, orderBy: t',
      '[{ n: 1 }, { n: 2 }]',
    ],
    ['distinct: user, orderBy: { user: desc }', '[{ user: bob }, { user: ann }]'],
    ['select: user, distinct: true, orderBy: user', '[{ user: ann }, { user: bob }]'],
    [
      'join: { source: users, on: { user: name }, as: u, type: inner }, select: [id, { team: u.team }], limit: 9',
      '[{ id: 1, team: red }, { id: 3, team: red }]',
    ],
    [
      'source: failedWeb, select: user, union: { source: users, select: { user: name } }, orderBy: user, limit: 9',
      '[{ user: ann }, { user: bob }]',
    ],
  ])('%s', (query, rows) => expect(rowsOf(query)).toEqual(parse(rows)));

  it('infers the series names of a line', () => {
    const query = parse(
      '{ groupBy: [{ t: { bucket: auto } }, user], select: { n: { count: "*" } } }',
    );
    const [{ definition }] = widgetsIn(
      build(planOf({ type: 'lineChart', queries: [{ name: 'Logs', query }] })),
    );
    expect(definition.lineChart.queryDefinitions[0].seriesNameTemplate).toBe('Logs {{user}}');
  });
});

describe('like', () => {
  const logs = ['a\nb\r\nc', 'abc', 'x\nabc\ny', 'a\nc'].map((s, id) => ({ id, s }));
  it.each([
    ['a%c', [0, 1, 3]],
    ['a_c', [1, 3]],
    ['%b%', [0, 1, 2]],
    ['a%', [0, 1, 3]],
    ['%y', [2]],
    ['%a%b%', [0, 1, 2]],
    ['abc', [1]],
    ['%', [0, 1, 2, 3]],
    ['%.%', []],
  ])('%s reads across lines', (like, ids) => expect(idsOf({ s: { like } }, logs)).toEqual(ids));
});

describe('regexp', () => {
  it.each([
    ['(\\d+)-(\\d+)', '12'],
    ['(?<from>\\d+)-(\\d+)', '12'],
    ['(\\d+)-(?<to>\\d+)', '12'],
    ['(?:id)=((\\d)\\d)', '12'],
    ['\\(([a-z/]+)\\)', 'a/b'],
    ['[(](.)', 'a'],
    ['(?i)ID=(\\d)', '1'],
    ["('/ \\| limit 1)", "'/ | limit 1"],
    ['(zzz)', null],
  ])('%s gives its first group', (pattern, v) => {
    const logs = [{ s: "id=12-34 (a/b) '/ | limit 1" }];
    expect(rowsOf({ select: { v: { regexp: ['s', pattern] } }, limit: 1 }, logs)).toEqual([{ v }]);
  });

  const top = '{ regexp: [path, "^/([a-z]+)"] }';
  it.each([
    [
      `groupBy: { t: ${top} }, select: { t: ${top}, n: { count: "*" } }, orderBy: n`,
      '[{ t: null, n: 1 }, { t: pay, n: 2 }]',
    ],
    [`select: { t: ${top} }, orderBy: { took: desc }, limit: 1`, '[{ t: pay }]'],
    [`select: { t: { regexp: [${top}, "p(.)"] } }, where: { id: 2 }, limit: 1`, '[{ t: a }]'],
    ['select: { n: { sum: { toNumber: { regexp: [path, "([0-9]+)"] } } } }', '[{ n: 50 }]'],
  ])('%s', (query, rows) => expect(rowsOf(query)).toEqual(parse(rows)));

  it('reads an earlier computed field, and leaves no field of its own', () => {
    const query = `compute: { a: { toLowerCase: path }, b: { regexp: [a, "/(.)"] } }, where: { b: { eq: ${top} } }, limit: 9`;
    expect(rowsOf(query, [{ path: '/x' }, { path: '/Y' }])).toEqual([
      { path: '/x', a: '/x', b: 'x' },
    ]);
  });
});

describe('the calendar', () => {
  const DAY = 86_400_000;
  const nanos = (millis) => BigInt(millis) * 1_000_000n;
  /** The first and last moment of each month, and some days between, around a leap day and a century. */
  const moments = [2023, 2024, 2100].flatMap((year) =>
    [...Array(12).keys()].flatMap((month) => {
      const start = Date.UTC(year, month);
      return [start - 1, start, start + 28.5 * DAY].map((millis) => new Date(millis));
    }),
  );
  const startOf = (unit, now, offset) => {
    const [year, month, day] = [now.getUTCFullYear(), now.getUTCMonth(), now.getUTCDate()];
    return {
      Day: Date.UTC(year, month, day + offset),
      Week: Date.UTC(year, month, day - ((now.getUTCDay() || 7) - 1) + offset * 7),
      Month: Date.UTC(year, month + offset),
      Quarter: Date.UTC(year, month - (month % 3) + offset * 3),
      Year: Date.UTC(year + offset, 0),
    }[unit];
  };

  describe.each(['Day', 'Week', 'Month', 'Quarter', 'Year'])('%s', (unit) => {
    it.each([
      ['this', 0],
      ['last', -1],
    ])('%s has its first moment and its last', (word, offset) => {
      const query = { where: { t: { during: word + unit } }, select: 'id', limit: 9 };
      expect(queryFaults(tableOf(query))).toEqual([]);
      const text = textOf(query);
      for (const now of moments) {
        const [start, end] = [startOf(unit, now, offset), startOf(unit, now, offset + 1)];
        const logs = [start - 1, start, end - 1, end].map((t, id) => ({
          id,
          t: new Date(t).toISOString(),
        }));
        expect(run(text, logs, nanos(+now)), now.toISOString()).toEqual([{ id: 1 }, { id: 2 }]);
      }
    });
  });

  const agoAt = (ago, now) =>
    run(textOf({ select: { t: { toUnixTime: { ago } } }, limit: 1 }), LOGS, nanos(+now))[0].t;

  it.each([
    ['1M', '2024-03-31T10:30:00Z', '2024-02-29T10:30:00Z'],
    ['1y', '2024-02-29T00:00:00Z', '2023-02-28T00:00:00Z'],
    ['1y6M', '2025-01-01T00:00:00Z', '2023-07-01T00:00:00Z'],
    ['1M2w1d1h', '2025-03-20T01:00:00Z', '2025-02-05T00:00:00Z'],
    ['6m', '2025-03-20T01:00:00Z', '2025-03-20T00:54:00Z'],
  ])('%s before %s', (ago, now, then) => expect(agoAt(ago, new Date(now))).toBe(Date.parse(then)));

  it.each([1, 6, 13, 1200])('goes back %d months from any day', (months) => {
    for (const now of moments) {
      const [year, month] = [now.getUTCFullYear(), now.getUTCMonth() - months];
      const day = Math.min(Date.UTC(year, month, now.getUTCDate()), Date.UTC(year, month + 1, 0));
      expect(agoAt(`${months}M`, now), now.toISOString()).toBe(day + (+now % DAY));
    }
  });
});

describe('functions', () => {
  const ROW = { s: '10', n: 2, list: ['10', 'b'], ip: '10.0.0.1' };
  const BY_TYPE = {
    number: 'n',
    timestamp: { time: 'now' },
    interval: { interval: '5m' },
    regexp: '0',
    timeunit: 's',
    dateunit: 'month',
    bool: { n: 2 },
  };
  const SPECIAL = {
    percentile: [0.5, 'n'],
    codepoint: [{ value: 'a' }],
    parseInterval: [{ value: '5m' }],
    parseTimestamp: [{ value: '2025-03-01' }],
    textSearch: ['s', '10'],
    padLeft: ['s', 3, '0'],
    padRight: ['s', 3, '0'],
    splitParts: ['s', '0', 1],
    arrayRemoveAt: ['list', 0],
    arrayReplaceAt: ['list', 0, 'c'],
    ipInRange: ['ip', '10.0.0.0', '10.0.0.9'],
    ipInSubnet: ['ip', '10.0.0.0/8'],
    ipPrefix: ['ip', 8],
  };
  const argumentsOf = ({ name, parameters }) =>
    SPECIAL[name] ??
    parameters
      .filter(({ optional, variadic }) => !optional || variadic)
      .map(({ type }) => (type.startsWith('array') ? 'list' : (BY_TYPE[type] ?? { field: 's' })));
  const functions = SIGNATURES.filter(({ category }) => category !== 'extractor');

  it.each(functions)('$name ($category) compiles and runs', (signature) => {
    const query = { select: { v: { [signature.name]: argumentsOf(signature) } }, limit: 1 };
    const [{ v }] = rowsOf(query, [ROW, ROW]);
    // Local rows are in no archive.
    expect(v === null).toBe(signature.name === 'recordLocation');
  });

  it('gives the median', () =>
    expect(rowsOf('select: { m: { median: took } }')).toEqual([{ m: 30 }]));

  it('are all in the page', () => {
    const page = readFileSync(new URL('../../docs/structured-queries.md', import.meta.url), 'utf8');
    expect(FUNCTION_NAMES.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
  });
});

it('runs from the command line, with a CSV as the source of a subquery', async () => {
  const text = textOf(`
    where: { at: { gt: { ago: 6M }, not: { during: lastYear } }, user: { in: { source: users, select: name } } },
    select: { order: { regexp: [message, "order ([0-9]+)"] } }, limit: 9`);
  const row = (user, at) => JSON.stringify({ user, at, message: 'paid\norder 7' });
  const [recent, old] = ['2999-01-01T00:00:00Z', '2001-01-01T00:00:00Z'];
  const { cx } = workspace({
    'logs.jsonl': [row('ann', recent), row('ann', old), row('bob', recent)].join('\n'),
    'users.csv': 'name;team\r\nann;red\r\n',
  });
  const inputs = ['--input', 'logs.jsonl', '--input', 'users=users.csv'];
  const { json } = await cx(['dataprime', 'query', text, ...inputs, '-o', 'json']);
  expect(json).toEqual([{ order: '7' }]);
});

describe('mistakes', () => {
  it.each([
    ['wehre: { a: 1 }', 'wehre', 'Did you mean where?'],
    ['where: { a: { startWith: x } }', 'startWith', 'Did you mean startsWith?'],
    ['select: { a: { lower: x } }', 'lower', 'Did you mean toLowerCase?'],
    ['where: { $m.severity: eror }', 'eror', 'Did you mean ERROR?'],
    ['where: { a: { matches: a( } }', 'a(', 'is not a regex'],
    ['where: { a: $<woh> }', '$<woh>', 'Did you mean who?'],
    ['where: { a: x-$<who> }', 'x-$<who>', 'inside text'],
    ['where: { $l.subsystemname: 5 }', '5', 'cannot be compared'],
    ['select: { p: { percentile: [95, took] } }', '95', 'fraction'],
    ['groupBy: user, select: took', 'took', 'neither grouped nor aggregated'],
    ['groupBy: user, select: { total: { sum: took } }, orderBy: totl', 'totl', 'total'],
    ['offset: 5', 'offset', 'DataPrime has no way to skip rows'],
    ['join: { source: users, on: a, as: u, type: right }', 'right', 'DataPrime has no right join'],
    ['source: logs | limit 1', 'logs | limit 1', 'is not a source'],
    ['source: faild', 'faild', 'Did you mean failed?'],
    ['source: ping', 'ping', 'ping -> pong -> ping'],
    ['select: { a: { frobnicate: x } }', 'frobnicate', 'cx dataprime list'],
    ['select: { a: { regexp: [x, abc] } }', 'abc', 'no group'],
    ['select: { a: { regexp: [x, (a] } }', '(a', '"(a" is not a regex'],
    ['select: { a: { regexp: [x, $<who>] } }', '$<who>', 'fixed text'],
    ['select: { a: { regexp: x } }', 'x', 'a field and a pattern'],
    ['where: { t: { during: lastMoth } }', 'lastMoth', 'Did you mean lastMonth?'],
    ['where: { t: { gt: { ago: 1.5M } } }', '1.5M', 'M is months'],
    ['where: { t: { gt: { ago: 101y } } }', '101y', '100 years'],
    ['where: { a: { in: { query: failed } } }', 'failed', 'one column'],
    ['limit: 1.5', '1.5', 'whole number'],
  ])('%s', (query, place, words) => {
    const plan = stringify(tableOf(query));
    const faults = faultsOf(plan);
    expect(faults.map(({ rule }) => rule)).toEqual(['plan/invalid']);
    expect(underlined(plan, faults[0])).toBe(place);
    expect(`${faults[0].message} ${faults[0].help}`).toContain(words);
  });
});

it('has examples in its page that pass the checker', () => {
  const page = readFileSync(new URL('../../docs/structured-queries.md', import.meta.url), 'utf8');
  const examples = [...page.matchAll(/```yaml\n([^]*?)```/g)].map(([, text]) => parse(text));
  expect(examples).toHaveLength(4);
  for (const example of examples)
    expect(faultsOf(Array.isArray(example) ? planOf(example) : planOf([], example))).toEqual([]);
});
