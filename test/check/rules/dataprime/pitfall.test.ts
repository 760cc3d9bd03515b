import { describeRule } from '../../../support/rules.js';

describeRule('dataprime/pitfall', {
  fires: [
    {
      dataprime: "source logs | filter level.toLowerCase() == 'ERROR'",
      underlines: "'ERROR'",
      says: 'with "error"',
    },
    {
      dataprime: "source logs | filter 'get' != toUpperCase(method)",
      underlines: "'get'",
      says: 'never gives',
    },
    {
      dataprime: 'source logs | aggregate count() / count() as r',
      underlines: '/',
      says: 'always 1',
    },
    {
      dataprime: 'source logs | aggregate 100 * sum(size) / sum(size) as r',
      underlines: '/',
      says: 'always 1',
    },
    {
      dataprime: 'source logs | aggregate count(status >= 500) as n',
      underlines: 'status >= 500',
      says: 'count_if(status >= 500)',
    },
    {
      dataprime: "source logs | aggregate count(path.startsWith('/a')) as n",
      underlines: "path.startsWith('/a')",
      says: 'count_if',
    },
    {
      dataprime: 'source logs | aggregate count(if(slow, 1, 0)) as n',
      underlines: 'if(slow, 1, 0)',
      says: 'count_if(slow)',
    },
    {
      dataprime: 'source logs | create bad from status >= 500 | aggregate count(bad) as n',
      underlines: 'bad',
      says: 'count_if(bad)',
    },
    {
      dataprime: 'source logs | extract message into x using kv() | filter x != null',
      underlines: 'x != null',
      says: 'is an object',
    },

    {
      dataprime: 'source logs | groupby x | aggregate avg(y) as z',
      underlines: 'aggregate',
      says: 'remove the |',
    },
    { dataprime: 'source logs | choose `${a}`', underlines: '${', says: '`{field}`' },
    {
      dataprime: 'source spans | choose tags.http.method',
      underlines: 'tags.http.method',
      says: "tags['http.method']",
    },
    {
      dataprime: 'source logs | filter $d.user-agent != null',
      underlines: '$d.user-agent',
      says: "$d['user-agent']",
    },
  ],
  silent: [
    { dataprime: "source logs | filter level.toLowerCase() == 'error'" },
    { dataprime: 'source logs | aggregate 100 * count_if(ok) / count() as r' },
    { dataprime: 'source logs | aggregate sum(a) * sum(b) / sum(b) as r' },
    { dataprime: 'source logs | aggregate count(status) as n' },
    { dataprime: 'source logs | aggregate count(if(status >= 500, true)) as n' },
    { dataprime: 'source logs | aggregate count(if(status >= 500, 1, null)) as n' },
    { dataprime: 'source logs | aggregate count_if(status >= 500) as n' },
    { dataprime: 'source logs | extract message into x using kv() | filter x.user != null' },

    { dataprime: 'source logs | groupby user aggregate count() as n' },
    { dataprime: 'source logs | countby user into n | aggregate avg(n) as mean' },
    { dataprime: "source logs | filter $d['user-agent'] != null" },
    { dataprime: "source spans | choose tags['http.method'] as method" },
  ],
});
