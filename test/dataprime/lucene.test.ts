import { expect, it } from 'vitest';
import { parseLucene } from '../../src/dataprime/lucene.js';
const seen = (text) =>
  parseLucene(text).diagnostics.map(({ message, help }) => `${message} ${help}`);

it.each([
  [
    'a:b AND NOT (c:"d e" OR f:[1 TO *}) -g +h:>=5 i=j k:/l.*m/ url:http\\://x/y _exists_:n',
    undefined,
  ],
  ['pod:${pod} AND app:{{ app }} AND t:[${from} TO ${to}] and', undefined],
  ['a:b AND', 'both sides'],
  ['a:"b', 'not closed'],
  ['a:b)', 'closes nothing'],
  ['a:[1 5]', 'not a range'],
  ['a: AND b', 'no value'],
])('Lucene: %s', (text, words) => {
  expect(seen(text)).toEqual(words ? [expect.stringContaining(words)] : []);
});
