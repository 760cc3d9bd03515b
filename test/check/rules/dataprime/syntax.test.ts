import { describeRule } from '../../../support/rules.js';

describeRule('dataprime/syntax', {
  fires: [
    { dataprime: 'source logs | filter a ~= /b/', underlines: '~=', says: '.matches' },
    { dataprime: 'source logs | last 1h', underlines: 'last', says: 'Drop the pipe' },
    {
      dataprime: 'source logs | timeshifted -1d | count',
      underlines: 'timeshifted',
      says: 'Drop the pipe',
    },
    {
      dataprime: 'source logs | groupby a | calculate count()',
      underlines: 'calculate',
      says: 'Drop the pipe',
    },
    {
      dataprime: 'source logs | filter a == 1 | last 1h',
      underlines: 'last',
      says: 'move it into source',
    },

    { dataprime: 'source logs | filter a = 1', underlines: '=', says: 'a == b' },
    { dataprime: 'source logs | filter a <> 1', underlines: '<>', says: 'a != b' },
    { dataprime: 'source logs | filter a IS NOT NULL', underlines: 'IS NOT NULL', says: '!= null' },
    { dataprime: 'source logs | filter a > 1 AND b', underlines: 'AND', says: '&&' },
    { dataprime: 'source logs | filter (a or b)', underlines: 'or', says: '||' },
    { dataprime: 'source logs | filter NOT a', underlines: 'NOT', says: '!(condition)' },
    { dataprime: "source logs | filter x !~ 'y'", underlines: '!~', says: "!(field ~ 'text')" },
    {
      dataprime: "source logs | filter x in ('a', 'b')",
      underlines: 'in',
      says: "field.in('a', 'b')",
    },
    {
      dataprime: "source logs | filter x contains 'a'",
      underlines: 'contains',
      says: '.contains(',
    },
    { dataprime: "source logs | filter x LIKE '%a%'", underlines: 'LIKE', says: '.contains(' },
    { dataprime: "source logs | filter wildfind 'a'", underlines: 'wildfind', says: "$d ~~ 'a'" },
    { dataprime: 'source logs | sort x desc', underlines: 'sort', says: 'orderby' },
    { dataprime: 'source logs | head 5', underlines: 'head', says: 'limit' },
    { dataprime: 'source logs | dedup x', underlines: 'dedup', says: 'dedupeby' },
    { dataprime: 'source logs | unnest x', underlines: 'unnest', says: 'explode array into' },
    {
      dataprime: 'source logs | stats count() by x',
      underlines: 'stats',
      says: 'groupby field aggregate count()',
    },
    { dataprime: 'source logs | summarize count() by x', underlines: 'summarize', says: 'countby' },
    { dataprime: 'source logs | group by x', underlines: 'group by', says: 'groupby' },
    { dataprime: 'source logs | count by x', underlines: 'count by', says: 'countby' },
    { dataprime: 'source logs | count()', underlines: 'count()', says: 'Write count' },
    { dataprime: 'source logs | count() as n', underlines: 'count() as', says: 'count into' },
    { dataprime: 'source logs | aggregate count(*)', underlines: '*', says: 'count()' },
    { dataprime: 'source logs | aggregate n = count()', underlines: '=', says: 'count() as n' },
    { dataprime: 'source logs | create y = x', underlines: '=', says: 'y from x' },
    {
      dataprime: 'source logs | timechart count()',
      underlines: 'timechart',
      says: '$m.timestamp / 1h',
    },
    {
      dataprime: 'source logs | groupby $m.timestamp:1h',
      underlines: ':1h',
      says: '$m.timestamp / 1h',
    },
    { dataprime: 'source logs last 1.5h', underlines: '1.5h', says: '1h30m' },
    {
      dataprime: "source logs | filter $m.timestamp > @'2025-02-30'",
      underlines: "@'2025-02-30'",
      says: 'not a timestamp',
    },
    {
      dataprime: 'source logs | join (source spans) on a == b',
      underlines: 'join',
      says: 'into name',
    },
    { dataprime: 'source logs | fitler a', underlines: 'fitler', says: 'filter' },
    { dataprime: 'source logs | filter a == 1 | b == 2', underlines: 'b', says: 'Write filter' },
    { dataprime: 'source logs filter a', underlines: 'filter', says: '| is missing' },
    { dataprime: 'source logs | filter a == ${env}', underlines: '${env}', says: '$p.env' },
    { dataprime: "source logs | filter a == 'open", underlines: "'", says: 'not closed' },
    { dataprime: 'source logs | filter a ==', underlines: '', says: 'ends where a value' },
  ],
  silent: [
    { dataprime: 'source logs last 1h | groupby last calculate count() as n' },

    { dataprime: "source logs | filter a == 'x AND y = z' && !(b > 1)" },
    { dataprime: "source logs | filter a.in('x', 'y') || b != null" },
    { dataprime: 'source logs | countby x into n | orderby n desc | limit 5' },
    {
      dataprime:
        "source logs | filter x ~ 'time' && tags.http.method == 'GET' && end-start > 1 # why",
    },
    {
      dataprime:
        'source logs | choose count, interval, now, end, values, a, c, m | orderby -count desc',
    },
    {
      dataprime:
        "source system/engine.queries(teamId=1) between @'now'/1d - 2d and @1700000000 /* b */ | limit 1",
    },
    { dataprime: 'source logs | top 5 a, count() as n by n' },
  ],
});
