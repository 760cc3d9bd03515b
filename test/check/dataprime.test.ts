import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyzeDataprime } from '../../src/dataprime/analyze.js';
import { analyzeDpxl } from '../../src/dataprime/dpxl.js';
import { parseLucene } from '../../src/dataprime/lucene.js';
import { parseDataprime } from '../../src/dataprime/parse.js';
import { printQuery } from '../../src/dataprime/print.js';
import { workspace } from '../support/cx.js';

const withSource = (stages) => (stages.startsWith('source') ? stages : `source logs | ${stages}`);
const seen = (query, analyze = analyzeDataprime) =>
  analyze(query).diagnostics.map(({ level, span, message, help }) => [
    level,
    query.slice(span.start, span.end),
    `${message} ${help}`,
  ]);

it.each([
  ["filter $m.severity == 'ERROR'", 'error', "'ERROR'", 'Write ERROR.'],
  ["filter $m.severity == 'Error'", 'warning', "'Error'", 'Write ERROR.'],
  ['filter $m.severity >= 5', 'warning', '5', 'Write ERROR.'],
  ['filter $m.severity == WARN', 'error', 'WARN', 'Write WARNING.'],
  ['filter $m.severity.in(ERROR, FATAL)', 'error', 'FATAL', 'Write CRITICAL.'],
  ["choose $m.severity as s | filter s.inArray(['INFO'])", 'error', "'INFO'", 'Write INFO.'],
  ['filter a = 1', 'error', '=', 'a == b'],
  ['choose if(a = 1, 2, 3) as b', 'error', ' = ', 'a == b'],
  ['filter a <> 1', 'error', '<>', 'a != b'],
  ['filter a IS NOT NULL', 'error', 'IS NOT NULL', '!= null'],
  ['filter a > 1 AND b', 'error', 'AND', '&&'],
  ['filter (a or b)', 'error', 'or', '||'],
  ['filter not(a)', 'error', 'not', '!(condition)'],
  ['filter NOT a', 'error', 'NOT', '!(condition)'],
  ["filter x !~ 'y'", 'error', '!~', "!(field ~ 'text')"],
  ["filter x in ('a', 'b')", 'error', 'in', "field.in('a', 'b')"],
  ["filter x.in(['a'])", 'error', "['a']", 'inArray'],
  ["filter x contains 'a'", 'error', 'contains', '.contains('],
  ["filter x LIKE '%a%'", 'error', 'LIKE', '.contains('],
  ["filter $d.msg ~~ 'a'", 'error', '~~', "$d.msg ~ 'a'"],
  ["filter wildfind 'a'", 'error', 'wildfind', "$d ~~ 'a'"],
  ['filter x =~ /a/', 'warning', '=~', 'x.matches(/a/)'],
  ["filter x.matches('a')", 'error', "'a'", '/a/'],
  ['sort x desc', 'error', 'sort', 'orderby'],
  ['head 5', 'error', 'head', 'limit'],
  ['dedup x', 'error', 'dedup', 'dedupeby'],
  ['unnest x', 'error', 'unnest', 'explode array into'],
  ['stats count() by x', 'error', 'stats', 'groupby field aggregate count()'],
  ['summarize count() by x', 'error', 'summarize', 'countby'],
  ['group by x', 'error', 'group by', 'groupby'],
  ['count by x', 'error', 'count by', 'countby'],
  ['groupby x | aggregate avg(y) as z', 'warning', 'aggregate', 'remove the |'],
  ['count()', 'error', 'count()', 'Write count'],
  ['count() as n', 'error', 'count() as', 'count into'],
  ['aggregate count(*)', 'error', '*', 'count()'],
  ['aggregate n = count()', 'error', '=', 'count() as n'],
  ['create y = x', 'error', '=', 'y from x'],
  [
    'groupby $l.subsystemname agg count() as n | orderby $l.subsystemname',
    'warning',
    '$l.subsystemname',
    'named subsystemname',
  ],
  ['countby x | orderby count', 'warning', 'count', 'named _count'],
  ['groupby bin($m.timestamp, 1h) as t', 'error', 'bin', '$m.timestamp / 1h'],
  ["groupby date_trunc('hour', $m.timestamp) as t", 'error', 'date_trunc', '$m.timestamp / 1h'],
  ['timechart count()', 'error', 'timechart', '$m.timestamp / 1h'],
  ['groupby $m.timestamp:1h', 'error', ':1h', '$m.timestamp / 1h'],
  ['aggregate percentile(x, 95)', 'error', '95', 'percentile(0.95, x)'],
  ['aggregate percentile(99.9, x)', 'error', '99.9', '0.999'],
  ['aggregate countif(x)', 'error', 'countif', 'count_if'],
  ['choose coalesce(a, b)', 'error', 'coalesce', 'firstNonNull'],
  ['choose array_length(a)', 'error', 'array_length', 'arrayLength'],
  ['choose substring(a, 1)', 'warning', 'substring', 'substr('],
  ['choose lower(a)', 'error', 'lower', 'toLowerCase'],
  ["choose a.split(',')", 'error', 'split', 'arraySplit'],
  ['choose toNumber(a)', 'warning', 'toNumber', ':number'],
  ["choose a + '-' + b", 'warning', '+', 'concat'],
  ['choose `${a}`', 'warning', '${', '`{field}`'],
  ["filter $m.timestamp > '2025-01-01'", 'error', "'2025-01-01'", "@'2025-01-01'"],
  ['source logs last 1w', 'warning', '1w', '7d'],
  ['source logs last 1.5h', 'error', '1.5h', '1h30m'],
  ["filter $m.timestamp > @'2025-02-30'", 'error', "@'2025-02-30'", 'not a timestamp'],
  ['source spans | filter $m.duration > 1s', 'error', '1s', '1000000'],
  ['source spans | filter $m.severity == ERROR', 'warning', '$m.severity', 'no severity'],
  ["filter $m.text ~ 'a'", 'warning', '$m.text', '$d'],
  ["filter $m.applicationName == 'a'", 'warning', '$m.applicationName', '$l.applicationname'],
  ["filter $l.namespace == 'a'", 'warning', '$l.namespace', '$l.subsystemname'],
  ['source spans | choose tags.http.method', 'warning', 'tags.http.method', "tags['http.method']"],
  ['filter $d.user-agent != null', 'warning', '$d.user-agent', "$d['user-agent']"],
  ['explode xs into x | choose y', 'warning', 'y', 'original preserve'],
  ['join (source spans) on a == b', 'error', 'join', 'into name'],
  ['remove a | choose a.b', 'warning', 'a.b', 'after remove'],
  [
    'join (| source spans | countby id |) using id into s | choose s.name',
    'warning',
    's.name',
    'does not exist',
  ],
  [
    "countby a into n | filter n == 'x'",
    'error',
    "'x'",
    'A number cannot be compared with a string',
  ],
  ['groupby a aggregate b', 'warning', 'b', 'any_value(b)'],
  ['choose contians(a, b)', 'error', 'contians', 'contains'],
  ['choose brandNew(a)', 'warning', 'brandNew', 'newer than this tool'],
  ['fitler a', 'error', 'fitler', 'filter'],
  ['sample 10 | choose a', 'warning', 'sample', 'newer than this tool'],
  ['filter a == 1 | b == 2', 'error', 'b', 'Write filter'],
  ['source logs filter a', 'error', 'filter', '| is missing'],
  ['filter a == ${env}', 'error', '${env}', '$p.env'],
  ["filter a == 'open", 'error', "'", 'not closed'],
  ['filter a ==', 'error', '', 'ends where a value'],
  ["lucene 'a:(b OR c'", 'error', '(', 'not closed'],
])('%s', (stages, level, marked, words) => {
  expect(seen(withSource(stages))).toEqual([[level, marked, expect.stringContaining(words)]]);
});

it.each([
  "filter x ~ 'time' && tags.http.method == 'GET' && end-start > 1 # why",
  'aggregate max_by(value, key), max(a) - min(a) as spread, collect(x, limit = 5) | orderby _max_by, _expr0',
  'choose count, interval, now, end, values, a, c, m | orderby -count desc',
  "source system/engine.queries(teamId=1) between @'now'/1d - 2d and @1700000000 /* b */ | limit 1",
  "groupby $m.timestamp / $p.timeRange.suggestedInterval as t, a:string count() as n | choose t.formatTimestamp(tz='UTC'), a, n",
  "create k from case_greaterthan { ms, 100 -> 'slow', _ -> 'fast' } | filter k == 'slow' && $m.severity >= WARNING",
  "create s from `{a.arrayJoin('}')} \\{ #` | extract s into f using regexp(e=/(?<n>[/\\d]+)/) datatypes n:number | filter f.n > 1",
  'filter a.inArray((| source spans | distinct a |)) | top 3 a, avg(b) as m by count() as n | choose a, m * n',
  'choose a.b as x.y | union (| source spans | choose z |) | move x.y to w | filter w == z || $m.timestamp > @(`{z}`)',
  'join inner (source spans | choose id) on left=>id == right=>id into s | explode s.id into e original preserve | choose e, other',
  'multigroupby (a, $l.category as c), (a) agg count() as n | dedupeby a keep 2 orderby n desc | stitch (| source spans |) into $d merge | choose any',
  'top 5 a, count() as n by n',
  'groupby $d[$p.by] agg sum(x) / count() as mean | choose whatever',
  "source spans | filter $m.duration / 1000 > 1.5 && 3.toInterval('m') / 1s > $p.n && tags['a.b'] != null",
])('stays silent on %s', (stages) => {
  expect(seen(withSource(stages))).toEqual([]);
});

it.each([
  ["<v1> $m.severity == INFO && !path.startsWith('/health') || zone:string.in('a')", undefined],
  ['<v1> false', undefined],
  ['a == 1', 'starts with <v1>'],
  ['<v1> a == 1 | count', 'no stages'],
  ["<v1> zone.in('a')", 'needs a cast'],
  ['<v1> a == b', 'needs a cast'],
  ["<v1> a.trim() == 'x'", 'no function "trim"'],
  ['<v1> a + 1 > 2', 'may not be part'],
])('DPXL: %s', (text, words) => {
  expect(seen(text, analyzeDpxl).map(([, , said]) => said)).toEqual(
    words ? [expect.stringContaining(words)] : [],
  );
});

it.each([
  [
    'a:b AND NOT (c:"d e" or f:[1 TO *}) -g +h:>=5 i=j k:/l.*m/ url:http\\://x/y _exists_:n',
    undefined,
  ],
  ['pod:${pod} AND app:{{ app }} AND t:[${from} TO ${to}] and', undefined],
  ['a:b AND', 'both sides'],
  ['a:"b', 'not closed'],
  ['a:b)', 'closes nothing'],
  ['a:[1 5]', 'not a range'],
  ['a: AND b', 'no value'],
])('Lucene: %s', (text, words) => {
  expect(seen(text, parseLucene).map(([, , said]) => said)).toEqual(
    words ? [expect.stringContaining(words)] : [],
  );
});

describe('any input', () => {
  it.each([
    [`filter ${'('.repeat(5000)}a${')'.repeat(5000)}`, 'limit of 100 levels'],
    [`filter ${'!'.repeat(5000)}a`, 'limit of 100 levels'],
    [`filter ${'a || '.repeat(5000)}a`, 'limit of 500 operators'],
    ['count | '.repeat(600) + 'count', 'limit of 500 stages'],
    [`filter '${'a'.repeat(100_000)}'`, 'limit of 100000 characters'],
  ])('past a limit names the limit (%#)', (query, words) => {
    expect(seen(query)).toMatchObject([
      ['error', expect.anything(), expect.stringContaining(words)],
    ]);
  });

  it('just inside the limits is read', () => {
    expect(seen(`filter ${'a || '.repeat(499)}a`)).toEqual([]);
    expect(
      analyzeDataprime(`choose 1 as a${' | create a.b from [a]'.repeat(490)} | filter a == a`).root,
    ).toBeDefined();
  });

  it('gets findings inside the text, and never an exception', () => {
    const pieces =
      'source logs filter groupby choose create join top extract using into as from by agg count case_equals a $d $p $m . , : | (| |) ( ) [ ] { } -> == = ~ / \' " ` @ 1 1h - ! \\ # sum in AND TO _'.split(
        ' ',
      );
    const soup = fc.array(
      fc.oneof(
        { arbitrary: fc.constantFrom(...pieces, ' ', ' '), weight: 20 },
        fc.string({ unit: 'binary', maxLength: 2 }),
      ),
      { maxLength: 14, size: 'max' },
    );
    fc.assert(
      fc.property(
        fc.constantFrom('', 'filter ', 'groupby ', '<v1> '),
        soup,
        fc.constantFrom('', ' '),
        (head, parts, gap) => {
          const text = head + parts.join(gap);
          for (const { span } of [analyzeDataprime, analyzeDpxl, parseLucene].flatMap(
            (read) => read(text).diagnostics,
          )) {
            expect(span.start >= 0 && span.start <= span.end && span.start <= text.length).toBe(
              true,
            );
          }
        },
      ),
      { seed: 3, numRuns: 4000 },
    );
  });

  it('prints to a query with the same tree', () => {
    const join = (...parts) =>
      fc
        .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
        .map((texts) => texts.join(''));
    const text = fc.string().map((value) => `'${value.replace(/['\\]/g, '\\$&')}'`);
    const field = fc.oneof(
      fc.constantFrom('a', 'b.c', '$l.category', '$d', 'count'),
      join('$d[', text, ']'),
    );
    const { value } = fc.letrec((tie) => {
      const [e, p] = [tie('value'), join('(', tie('value'), ')')];
      const atom = fc.oneof(
        field,
        text,
        fc.constantFrom(
          '1',
          '0.25',
          '90m',
          '0s',
          'null',
          'true',
          'ERROR',
          '/a\\/b/',
          "@'now'",
          '@1700000000123',
          '$p.x',
          '12345678901234567890',
        ),
      );
      const operator = fc.constantFrom(
        ' || ',
        ' && ',
        ' == ',
        ' < ',
        ' ~ ',
        ' + ',
        ' - ',
        ' * ',
        ' / ',
      );
      const composite = [
        join(e, operator, e),
        join(p, operator, p),
        join('-', p),
        join('!', e),
        join(p, ':string'),
        join(p, '.f(n = ', e, ')'),
        join(p, '[', e, ']'),
        join('[', e, ', ', e, ']'),
        join('`a\\{{', e, '}`'),
        join('@', p),
        join('case_equals { ', e, ', ', e, ' -> ', e, ', _ -> 1 }'),
        join('(| filter ', e, ' |)'),
      ];
      return { value: fc.oneof({ maxDepth: 3, depthSize: 'large' }, atom, ...composite) };
    });
    const stage = fc.oneof(
      ...['f ', 'block ', 'choose ', 'distinct ', 'agg ', 'sort by ', 'limit '].map((command) =>
        join(command, value),
      ),
      join('create ', value, ' as ', field),
      join('groupby ', value, ' as k calc ', value),
      join('countby ', value, ' into ', field, ' desc'),
      join('top 3 (', value, ') by ', value),
      join('find ', text, ' in ', field),
      join('join full (source x last 1h) on ', value, ' into ', field),
      join('extract ', value, ' into ', field, ' using kv() datatypes a:number'),
      join('redact ', field, ' /x/ to ', text),
      join('dedupeby ', value, ' keep 2 orderby ', value),
      fc.constantFrom(
        'count into n',
        'm a to b',
        'r a, b',
        'conv a:num',
        'explode a into b original preserve',
        'stitch (| count |) into a merge',
        'multigroupby (a), (a, b) agg count()',
      ),
    );
    const shape = (tree) =>
      JSON.stringify(tree, (key, part) =>
        ['start', 'end', 'command'].includes(key)
          ? undefined
          : typeof part === 'bigint'
            ? `${part}n`
            : part?.constructor === Object
              ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
              : part,
      );
    fc.assert(
      fc.property(fc.array(stage, { minLength: 1, maxLength: 3 }), (stages) => {
        const { root, diagnostics } = analyzeDataprime(stages.join(' | '));
        expect(root, diagnostics[0]?.message).toBeDefined();
        expect(shape(parseDataprime(printQuery(root)).root)).toBe(shape(root));
      }),
      { seed: 3, numRuns: 500 },
    );
  });
});

it('lists, shows and checks without credentials', async () => {
  const { cx } = workspace();
  expect((await cx('dataprime list --filter functions --name SUBSTR -o json')).json).toEqual([
    {
      name: 'substr',
      type: 'function',
      syntax: 'substr(value: string, from: number, length?: number): string',
      description: 'Cuts a piece out of text.',
      category: ['string'],
    },
  ]);
  expect((await cx('dataprime show where')).stdout).toContain('filter condition');
  expect(await cx('dataprime show grupby')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Did you mean groupby?'),
  });
  expect(await cx(['dataprime', 'check', 'source logs | head 5'])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('query:1:15'),
  });
});
