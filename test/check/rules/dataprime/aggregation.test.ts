import { describeRule } from '../../../support/rules.js';

describeRule('dataprime/aggregation', {
  fires: [
    { dataprime: 'source logs | filter count() > 10', underlines: 'count' },
    {
      dataprime: 'source logs | groupby a aggregate b',
      underlines: 'b',
      says: 'any_value(b)',
      level: 'warning',
    },
  ],
  silent: [
    { dataprime: 'source logs | groupby user aggregate count() as n | filter n > 10' },
    { dataprime: 'source logs | groupby a aggregate sum(x) / count() as mean' },
    { dataprime: 'source logs | choose max(a, b) as larger' },
  ],
});
