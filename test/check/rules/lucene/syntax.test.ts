import { describeRule } from '../../../support/rules.js';

const search = (lucene) => ({ type: 'gauge', lucene });

describeRule('lucene/syntax', {
  fires: [
    { widget: search('level:(error OR fatal'), underlines: '(' },
    { dataprime: "source logs | lucene 'a:(b OR c'", underlines: '(', says: 'not closed' },
  ],
  silent: [
    { widget: search('message:"a (b"') },
    { widget: search('path:\\(a AND code:[500 TO *]') },
    { widget: search('') },
  ],
});
