import { describeRule } from '../../../support/rules.js';

const search = (lucene) => ({ widget: { type: 'gauge', lucene }, name: lucene });

describeRule('lucene/lower-case-operator', {
  fires: [
    { ...search('env:prod and status:500'), underlines: 'and', says: 'Write AND.' },
    { ...search('level:(error or fatal)'), underlines: 'or' },
    { ...search('env:prod AND not status:200'), underlines: 'not' },
    { ...search('Not (a OR b)'), underlines: 'Not' },
    { ...search('env:prod and not timeout'), underlines: ['and', 'not'] },
    { dataprime: "source logs | lucene 'a:b or c:d'", underlines: 'or' },
  ],
  silent: [
    'env:prod AND NOT status:500',
    'message:"read and write"',
    'could not connect',
    'not found',
    'failed to read and write',
    'state:or AND brand:android',
    'order AND notice',
  ].map(search),
});
