import { describeRule } from '../../../support/rules.js';

describeRule('dataprime/arguments', {
  fires: [
    {
      dataprime: "source logs | filter a.textSearch(concat('b', 'c'))",
      underlines: "concat('b', 'c')",
      says: 'computed',
      level: 'error',
    },
    {
      dataprime: 'source logs | filter a.textSearch(wanted)',
      underlines: 'wanted',
      says: 'computed',
      level: 'error',
    },

    { dataprime: "source logs | choose url.splitParts('/') as first", underlines: 'splitParts' },
    {
      dataprime: 'source logs | choose if(a = 1, 2, 3) as b',
      underlines: '=',
      says: 'a == b',
      level: 'error',
    },
    {
      dataprime: 'source logs | aggregate percentile(x, 95)',
      underlines: '95',
      says: 'percentile(0.95, x)',
      level: 'error',
    },
    {
      dataprime: 'source logs | aggregate percentile(99.9, x)',
      underlines: '99.9',
      says: '0.999',
      level: 'error',
    },
  ],
  silent: [
    { dataprime: "source logs | filter a.textSearch('b c')" },

    { dataprime: "source logs | choose url.splitParts('/', 1) as first" },
    { dataprime: 'source logs | aggregate percentile(0.95, x) as p' },
    {
      dataprime:
        'source logs | aggregate max_by(value, key), max(a) - min(a) as spread, collect(x, limit = 5) | orderby _max_by, _expr0',
    },
  ],
});
