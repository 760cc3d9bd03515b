import { describeRule } from '../../../support/rules.js';

describeRule('dataprime/missing-field', {
  fires: [
    {
      dataprime:
        'source logs | groupby $l.subsystemname agg count() as n | orderby $l.subsystemname',
      underlines: '$l.subsystemname',
      says: 'named subsystemname',
    },
    {
      dataprime: 'source logs | countby x | orderby count',
      underlines: 'count',
      says: 'named _count',
    },
    {
      dataprime: 'source logs | explode xs into x | choose y',
      underlines: 'y',
      says: 'original preserve',
    },
    { dataprime: 'source logs | remove a | choose a.b', underlines: 'a.b', says: 'after remove' },
    {
      dataprime:
        'source logs | join (| source spans | countby id |) using id into s | choose s.name',
      underlines: 's.name',
      says: 'does not exist',
    },
  ],
  silent: [
    { dataprime: 'source logs | countby user | orderby _count desc' },
    { dataprime: 'source logs | explode xs into x original preserve | choose y' },
    { dataprime: 'source logs | choose a | choose a.b' },
    {
      dataprime:
        'source logs | filter a.inArray((| source spans | distinct a |)) | top 3 a, avg(b) as m by count() as n | choose a, m * n',
    },
    {
      dataprime:
        'source logs | join inner (source spans | choose id) on left=>id == right=>id into s | explode s.id into e original preserve | choose e, other',
    },
  ],
});
