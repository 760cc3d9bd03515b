import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { analyzeDataprime } from '../../src/dataprime/analyze.js';
import { analyzeDpxl } from '../../src/dataprime/dpxl.js';
import { parseLucene } from '../../src/dataprime/lucene.js';
import { parseDataprime } from '../../src/dataprime/parse.js';
import { printQuery } from '../../src/dataprime/print.js';

const withSource = (stages) => (stages.startsWith('source') ? stages : `source logs | ${stages}`);
const seen = (query, analyze = analyzeDataprime) =>
  analyze(query).diagnostics.map(({ level, span, message, help }) => [
    level,
    query.slice(span.start, span.end),
    `${message} ${help}`,
  ]);

it.each([
  "groupby $m.timestamp / $p.timeRange.suggestedInterval as t, a:string count() as n | choose t.formatTimestamp(tz='UTC'), a, n",
  "create s from `{a.arrayJoin('}')} \\{ #` | extract s into f using regexp(e=/(?<n>[/\\d]+)/) datatypes n:number | filter f.n > 1",
  'choose a.b as x.y | union (| source spans | choose z |) | move x.y to w | filter w == z || $m.timestamp > @(`{z}`)',
  'multigroupby (a, $l.category as c), (a) agg count() as n | dedupeby a keep 2 orderby n desc | stitch (| source spans |) into $d merge | choose any',
  "source spans | filter $m.duration / 1000 > 1.5 && 3.toInterval('m') / 1s > $p.n && tags['a.b'] != null",
])('stays silent on %s', (stages) => {
  expect(seen(withSource(stages))).toEqual([]);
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
