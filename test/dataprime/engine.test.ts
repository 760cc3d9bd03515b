import { once } from 'node:events';
import { describe, expect, it } from 'vitest';
import { analyzeDataprime } from '../../src/dataprime/analyze.js';
import { rowFrom } from '../../src/dataprime/engine/rows.js';
import { runQuery } from '../../src/dataprime/engine/run.js';
import { toJson } from '../../src/dataprime/engine/values.js';
import { SIGNATURES } from '../../src/dataprime/signatures.js';
import { workspace } from '../support/cx.js';

function run(query, rows = [{}], datasets = {}) {
  const { root, diagnostics } = analyzeDataprime(query);
  expect(diagnostics.filter(({ level }) => level === 'error')).toEqual([]);
  const result = [];
  const dataset = (name) => (_, visit) =>
    (datasets[name] ?? rows).every((row) => visit(rowFrom(row)));
  runQuery(
    root,
    { dataset, defaultSource: 'logs', now: 5n },
    (row) => result.push(toJson(row.data)) > 0,
  );
  return result;
}

const T = "@'2024-03-05T14:07:09.123456789Z'";
const NS = 1709647629123456789n;
const ROW = {
  n: '60',
  s: 'Read time_out on DB-1',
  xs: [3, null, 1],
  o: { a: 1 },
  constructor: null,
};

const VALUES = [
  [
    "[byteLength('é😀'), length('é😀'), codepoint('😀'), indexOf('😀ab', 'b'), indexOf('a', 'z')]",
    [6, 2, 128512, 2, -1],
  ],
  [
    "[chr(65), concat('a', 'b', 'c'), encodeBase64('é'), decodeBase64('w6k='), substr('hello', 1, 3), splitParts('a.b', '.', 2), splitParts('a', '.', 2)]",
    ['A', 'abc', 'w6k=', 'é', 'ell', 'b', null],
  ],
  [
    "[ltrim(' a '), rtrim(' a '), trim(' a '), toLowerCase('A'), toUpperCase('a'), padLeft('7', 3, '0'), padRight('abc', 2, '.')]",
    ['a ', ' a', 'a', 'a', 'A', '007', 'ab'],
  ],
  [
    "[urlEncode('a b&'), urlDecode('a%20b'), urlDecode('%'), regexpSplitParts('a1b22c', /\\d+/, 3), `{n}:{xs[0]}`]",
    ['a%20b%26', 'a b', null, 'c', '60:3'],
  ],
  [
    "[contains(s, 'time'), startsWith(s, 'read'), endsWith(s, '1'), matches(s, /DB-\\d/), isUuid(randomUuid()), textSearch(o, '1')]",
    [true, false, true, true, true, true],
  ],
  ["[s ~ 'TIME out', s ~ 'tim', s ~ 'out time', $d ~~ 'db 1']", [true, false, false, true]],
  [
    '[abs(-2), ceil(1.1), floor(-1.1), round(1.005, 2), round(1.5), sqrt(9), power(2, 10), mod(7, 4), max(1, 5), min(1, 5), sum(1, 2)]',
    [2, 2, -2, 1.01, 2, 3, 1024, 3, 5, 1, 3],
  ],
  [
    "[ln(e()), log(10, 1000), log2(8), floor(pi()), floor(random()), randomInt(1), fromBase('ff', 16), toBase(255, 2).length(), 1 / 0, sqrt(-1)]",
    [1, 3, 3, 3, 0, 0, 255, 8, null, null],
  ],
  [
    '[n > 50, n == 60, missing == null, missing != 1, missing > 1, o == null, !(missing > 1), missing > 1 || true, toString == null]',
    [true, true, true, true, null, null, null, true, true],
  ],
  [
    "[firstNonNull(missing, 'x'), if(missing > 1, 'a', 'b'), if(false, 'a'), concat('a', missing), recordLocation(), 'abc':bool:string, 1.5:string]",
    ['x', 'b', null, null, null, null, '1.5'],
  ],
  [
    "[in(n, '1', '60'), ipInSubnet('10.1.2.3', '10.1.9.9/16'), ipInSubnet('::1', '10.0.0.0/8'), ipInRange('10.0.0.5', '10.0.0.1', '10.0.0.5')]",
    [true, true, false, true],
  ],
  [
    "[ipPrefix('10.200.3.4', 9), ipPrefix('2001:db8:1:2::9', 48), ipPrefix('x', 1)]",
    ['10.128.0.0/9', '2001:db8:1::/48', null],
  ],
  [
    "[case { n > 99 -> 'a', _ -> 'b' }, case_equals { n, 60 -> 'c' }, case_contains { s, 'tim' -> 'd' }, case_find { s, 'tim' -> 'e' }, case_greaterthan { n, 60 -> 'f', 59 -> 'g' }, case_lessthan { n, 61 -> 'h' }]",
    ['b', 'c', 'd', null, 'g', 'h'],
  ],
  [
    `[${T} + 1ns, addTime(${T}, 1ns), subtractTime(${T}, 2ns), ${T} / 1s, roundTime(${T}, 1ms), now(1ns), fromUnixTime(1.9, 's')]`,
    [NS + 1n, NS + 1n, NS - 2n, NS - 123456789n, NS - 456789n, 6n, 1000000000n],
  ],
  [
    `[diffTime(${T}, ${T} / 1m), addInterval(1d, 48h), subtractInterval(1s, 1m), multiplyInterval(1m, 1.5), divideInterval(1h, 8), roundInterval(95s, 'm'), toInterval(1.5, 'ms'), parseInterval('1h1h')]`,
    ['9s123ms456us789ns', '3d', '-59s', '1m30s', '7m30s', '1m', '1ms500us', null],
  ],
  [
    `[extractTime(${T}, 'dow'), extractTime(${T}, 'W'), extractTime(${T}, 'h', 'Asia/Tokyo'), extractTime(${T}, 's'), toTimeUnit(90m, 'h'), toUnixTime(${T}, 's'), toUnixTime(${T}, 'ns'), 1h / 30m]`,
    [2, 10, 23, 9.123456789, 1.5, 1709647629, NS, 2],
  ],
  [
    `[formatTimestamp(${T}, tz = '+05:30'), toIso8601DateTime(${T} / 1s), formatTimestamp(${T}, '%a %e %b %y, %I%p'), formatInterval(90250ms, 's')]`,
    [
      '2024-03-05T19:37:09.123456789+0530',
      '2024-03-05T14:07:09+0000',
      'Tue  5 Mar 24, 02PM',
      '90s250ms',
    ],
  ],
  [
    "[parseTimestamp('01/Jul/2024', '%F|%d/%b/%Y'), parseTimestamp('2024-07-01T02:00:00Z', tz = 'Europe/Berlin'), parseTimestamp('2024-02-30')]",
    [1719792000000000000n, 1719792000000000000n, null],
  ],
  [
    '[arrayAppend([1], 2), arrayConcat([1], [2]), arrayInsertAt([1], 0, 2), arrayRemove([1, 2, 1], 1), arrayRemoveAt([1, 2], 0), arrayReplaceAll([1, 1], 1, 2), arrayReplaceAt([1], 0, 2), arrayRemoveAt([1], 5)]',
    [[1, 2], [1, 2], [2, 1], [2], [2], [2, 2], [2], null],
  ],
  [
    '[arraySort(xs), arraySort(xs, true, true), setDiff([1, 1, 2], [2]), setDiffSymmetric([1, 2], [2, 3]), setIntersection([1, 2], [2]), setUnion([1], missing)]',
    [[1, 3, null], [null, 3, 1], [1], [1, 3], [2], [1]],
  ],
  [
    '[arrayContains(xs, 3), inArray(2, xs), isEmpty([]), isSubset([1], xs), isSuperset([1], xs), setEqualsTo([1, 2, 1], [2, 1]), [1, null] == [1, null]]',
    [true, false, true, true, false, true, true],
  ],
  [
    "[arrayLength(xs), cardinality([1, 1]), arrayJoin(arraySplit('1 2', / /), '0'):number]",
    [3, 1, 102],
  ],
];

it.each(VALUES)('%s', (expression, value) => {
  expect(run(`choose ${expression} as v`, [ROW])).toEqual([{ v: value }]);
});

const SALES = [
  { shop: 'a', n: 1, by: 'x' },
  { shop: 'b', n: 10, by: 'x' },
  { shop: 'a', n: 3, by: 'y' },
  { n: null, by: 'y' },
];
const OWNERS = [{ id: 'a', owner: 'A' }, { id: 'c', owner: 'C' }, { owner: 'nobody' }];

const STAGES = [
  [
    'agg count() as a, count(n) as b, count_if(n > 1) as c, distinct_count(shop) as d, distinct_count_if(n < 5, shop) as e, approx_count_distinct(shop, by) as f',
    [{ a: 4, b: 3, c: 2, d: 2, e: 1, f: 4 }],
  ],
  [
    'agg any_value(shop) as a, max_by(n, shop) as b, min_by(n, by) as c, median(n) as d, percentile(0.75, n) as e, collect(shop, true, ignoreNulls = true) as f',
    [{ a: 'a', b: 'b', c: 'x', d: 3, e: 6.5, f: ['a', 'b'] }],
  ],
  [
    "filter shop == 'a' | agg variance(n) as a, stddev(n) as b, sample_variance(n) as c, round(sample_stddev(n), 2) as d, max(n) - min(n) + avg(n) as e",
    [{ a: 1, b: 1, c: 2, d: 1.41, e: 4 }],
  ],
  ['filter n > 99 | agg count(), sum(n)', [{ _count: 0, _sum: null }]],
  [
    'groupby shop agg sum(n) as total | orderby total desc',
    [
      { shop: 'b', total: 10 },
      { shop: 'a', total: 4 },
      { shop: null, total: null },
    ],
  ],
  ['countby shop desc | limit 1', [{ shop: 'a', _count: 2 }]],
  [
    'multigroupby (by), (), (by) agg count() as c',
    [
      { by: 'x', c: 2 },
      { by: 'y', c: 2 },
      { by: null, c: 4 },
    ],
  ],
  ['top 1 by as who by sum(n) as s', [{ who: 'x', s: 11 }]],
  [
    'bottom 2 shop by n',
    [
      { shop: 'a', n: 1 },
      { shop: 'a', n: 3 },
    ],
  ],
  ['block n > 1 | distinct by', [{ by: 'x' }, { by: 'y' }]],
  ['dedupeby by orderby n desc | choose n', [{ n: 10 }, { n: 3 }]],
  ['dedupeby by | choose n', [{ n: 1 }, { n: 3 }]],
  [
    "limit 1 | create o.p from n | move shop to o.q | remove by | convert n:string | redact o.q /a/ to '$&' | replace o.p with 2",
    [{ n: '1', o: { p: 2, q: '$&' } }],
  ],
  ['limit 1 | create n from 5 on keypath exists skip | choose n', [{ n: 1 }]],
  ['limit 1 | explode [1, 2] into e', [{ e: 1 }, { e: 2 }]],
  [
    String.raw`limit 1 | extract 'a=1 b="x y"' into k using kv() datatypes a:number | extract '{"j":1}' into j using jsonobject() | extract 'id 7' into r using regexp(/(\w+) (?<n>\d)/) | extract '1,x' into s using split(',', number) | extract '1 2' into m using multi_regexp(/\d/) | choose k, j, r, s, m`,
    [{ k: { a: 1, b: 'x y' }, j: { j: 1 }, r: { _0: 'id', n: '7' }, s: [1, null], m: ['1', '2'] }],
  ],
  ['limit 2 | enrich shop into o using owners | choose o.owner as o', [{ o: 'A' }, { o: null }]],
  [
    'join full (source owners) on id == shop into o | choose n, o.owner as o',
    [
      { n: 1, o: 'A' },
      { n: 10, o: null },
      { n: 3, o: 'A' },
      { n: null, o: null },
      { n: null, o: 'C' },
      { n: null, o: 'nobody' },
    ],
  ],
  [
    'filter shop.inArray((| source owners | filter id != null | choose id |)) | count',
    [{ _count: 2 }],
  ],
  ['union (| source owners |) | count into n', [{ n: 7 }]],
  [
    'limit 1 | choose n | stitch (| source owners | limit 2 | choose id |) into $d merge',
    [{ n: 1, id: 'a' }, { id: 'c' }],
  ],
  ["lucene 'n:[2 TO *] AND -shop:b OR NOT _exists_:shop' | choose n", [{ n: 3 }, { n: null }]],
  ["lucene 'shop:(A OR c*) n:>1' | choose n", [{ n: 3 }]],
];

it.each(STAGES)('%s', (query, rows) => {
  const before = structuredClone(SALES);
  expect(run(query, SALES, { owners: OWNERS })).toEqual(rows);
  expect(SALES).toEqual(before);
});

it('every function has a case above', () => {
  const tested = [...VALUES, ...STAGES].map(([query]) => query).join(' ');
  expect(SIGNATURES.filter(({ name }) => !new RegExp(`\\b${name}\\(`).test(tested))).toEqual([]);
});

it('runs a hostile regex in linear time, and names what it cannot do', () => {
  expect(run('choose s.matches(/^(a+)+$/) as v', [{ s: `${'a'.repeat(5000)}!` }])).toEqual([
    { v: false },
  ]);
  expect(() => run('choose s.matches(/(?=a).*/) as v')).toThrow(/does not support the regex/);
  expect(() => run("choose padLeft('a', 99999999999, 'b') as v")).toThrow(
    /limit of 10000000 characters/,
  );
});

describe('dataprime query --input', () => {
  const saved = [
    {
      metadata: { severity: '5', timestamp: '2026-01-01T10:30:00Z' },
      labels: { applicationname: 'api' },
      userData: { ms: 7 },
    },
  ];

  it('keeps every digit, and has no limit unless given one', async () => {
    const { cx } = workspace({
      'a.jsonl': `\ufeff${'{"a":1767225600000000001,"b":1767225600000000000}\r\n\n'.repeat(150)}`,
    });
    expect(
      (
        await cx([
          'dataprime',
          'query',
          'create c from a - b',
          '--input',
          'a.jsonl',
          '--limit',
          '1',
        ])
      ).stdout,
    ).toBe('{"a":1767225600000000001,"b":1767225600000000000,"c":1}\n');
    expect(
      (
        await cx([
          'dataprime',
          'query',
          'source mine | choose 1 as x',
          '--input',
          'a.jsonl',
          '-o',
          'json',
        ])
      ).json,
    ).toHaveLength(150);
  });

  it('reads what cx logs prints, beside named inputs', async () => {
    const { cx } = workspace({ 'saved.json': saved, 'teams.jsonl': '{"app":"api","team":"core"}' });
    const query =
      "filter $m.severity == ERROR | enrich $l.applicationname into t using teams | choose t.team as team, ms, ($m.timestamp / 1h).formatTimestamp('%R') as hour";
    expect(
      (
        await cx([
          'dataprime',
          'query',
          query,
          '--input',
          'saved.json',
          '--input',
          'teams=teams.jsonl',
          '-o',
          'json',
        ])
      ).json,
    ).toEqual([{ team: 'core', ms: 7, hour: '10:00' }]);
  });

  it('prints a row before its input has ended', async () => {
    const child = workspace().start([
      'dataprime',
      'query',
      'filter a > 1 | limit 2',
      '--input',
      '-',
    ]);
    child.stdin.write('{"a":1}\n{"a":2}\n');
    expect(String((await once(child.stdout, 'data'))[0])).toBe('{"a":2}\n');
    child.stdin.write('{"a":3}\n');
    expect((await once(child, 'exit'))[0]).toBe(0);
  });

  it.each([
    ['count', 1, /a.jsonl:3: Line 3 is not JSON/],
    ['head 1', 1, /query:1:1[^]*Write limit/],
    ['union (| source other |)', 1, /Line 3/],
    ['enrich a into b using other', 2, /--input other=FILE/],
  ])('explains %s', async (query, code, words) => {
    expect(
      await workspace({ 'a.jsonl': '{}\n\n{oops\n' }).cx([
        'dataprime',
        'query',
        query,
        '--input',
        'a.jsonl',
      ]),
    ).toMatchObject({ code, stderr: expect.stringMatching(words) });
  });
});
