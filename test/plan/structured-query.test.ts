import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parse, stringify } from 'yaml';
import { analyzeDataprime } from '../../src/dataprime/analyze.js';
import { rowFrom } from '../../src/dataprime/engine/rows.js';
import { runQuery } from '../../src/dataprime/engine/run.js';
import { toJson } from '../../src/dataprime/engine/values.js';
import { underlined } from '../support/cx.js';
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
  const rows = [];
  const dataset = (name) => (_, visit) =>
    (name === 'users' ? USERS : logs).every((row) => visit(rowFrom(row)));
  runQuery(
    analyzeDataprime(text).root,
    { dataset, defaultSource: 'logs', now: 4n * HOUR },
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
  expect(examples).toHaveLength(3);
  for (const example of examples)
    expect(faultsOf(Array.isArray(example) ? planOf(example) : planOf([], example))).toEqual([]);
});
