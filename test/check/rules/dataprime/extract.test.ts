import { describeRule } from '../../../support/rules.js';

const extract = (target: string, extractor: string) =>
  `source logs | extract message into ${target} using ${extractor}`;
const WORD = 'regexp(e=/(?<word>[a-z]+)/)';

describeRule('dataprime/missing-field', {
  fires: [
    {
      dataprime: `${extract('p', WORD)} | countby p.wrod`,
      underlines: 'p.wrod',
      says: 'Did you mean p.word?',
    },
  ],
  silent: [
    { dataprime: `${extract('p', WORD)} | countby p.word, route` },
    {
      dataprime: `${extract('p', WORD)} | extract route into p using regexp(e=/(?<id>[0-9]+)/) | countby p.word, p.id`,
    },
    { dataprime: `${extract('p', 'kv()')} | countby p.anything` },
    { dataprime: `${extract('$d', WORD)} | countby route` },
  ],
});
