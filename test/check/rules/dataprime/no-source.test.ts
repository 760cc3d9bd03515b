import { describeRule } from '../../../support/rules.js';

describeRule('dataprime/no-source', {
  fires: [{ dataprime: 'filter $m.severity == ERROR', says: 'source logs', underlines: 'filter' }],
  silent: [
    { dataprime: 'source spans | count' },
    { dataprime: '/* All of them */ source logs | count' },
    { dataprime: 'source logs' },
  ],
});
