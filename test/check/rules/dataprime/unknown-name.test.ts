import { describeRule } from '../../../support/rules.js';

describeRule('dataprime/unknown-name', {
  fires: [
    { dataprime: 'source logs | filter not(a)', underlines: 'not', says: '!(condition)' },
    {
      dataprime: 'source logs | groupby bin($m.timestamp, 1h) as t',
      underlines: 'bin',
      says: '$m.timestamp / 1h',
    },
    {
      dataprime: "source logs | groupby date_trunc('hour', $m.timestamp) as t",
      underlines: 'date_trunc',
      says: '$m.timestamp / 1h',
    },
    { dataprime: 'source logs | aggregate countif(x)', underlines: 'countif', says: 'count_if' },
    {
      dataprime: 'source logs | choose coalesce(a, b)',
      underlines: 'coalesce',
      says: 'firstNonNull',
    },
    {
      dataprime: 'source logs | choose array_length(a)',
      underlines: 'array_length',
      says: 'arrayLength',
    },
    {
      dataprime: 'source logs | choose substring(a, 1)',
      underlines: 'substring',
      says: 'substr(',
      level: 'warning',
    },
    { dataprime: 'source logs | choose lower(a)', underlines: 'lower', says: 'toLowerCase' },
    { dataprime: "source logs | choose a.split(',')", underlines: 'split', says: 'arraySplit' },
    {
      dataprime: 'source logs | choose toNumber(a)',
      underlines: 'toNumber',
      says: ':number',
      level: 'warning',
    },
    { dataprime: 'source logs | choose contians(a, b)', underlines: 'contians', says: 'contains' },
    {
      dataprime: 'source logs | choose brandNew(a)',
      underlines: 'brandNew',
      says: 'newer than this tool',
      level: 'warning',
    },
    {
      dataprime: 'source logs | sample 10 | choose a',
      underlines: 'sample',
      says: 'newer than this tool',
      level: 'warning',
    },
  ],
  silent: [
    { dataprime: 'source logs | aggregate distinct_count(user) as users, count_if(a > 1) as n' },
    { dataprime: 'source logs | choose a.toLowerCase() as lower, b as coalesce' },
    { dataprime: 'source logs | where a == 1 | sortby a' },
  ],
});
