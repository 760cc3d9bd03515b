import { describeRule } from '../../../support/rules.js';

const both = (...heads) => heads.map((head) => `version: 1\n${head}\nsections: []\n`).join('---\n');
const [A, B] = ['a'.repeat(21), 'b'.repeat(21)];

describeRule('file/duplicate-id', {
  fires: [
    {
      name: 'one id under two names',
      file: both(`id: ${A}\nname: A`, `id: ${A}\nname: B`),
      underlines: 'aaaaaaaaaaaaaaaaaaaaa',
    },
  ],
  silent: [
    { name: 'two names', file: both('name: A', 'name: B') },
    { name: 'one name in two folders', file: both('name: A\nfolder: X', 'name: A\nfolder: Y') },
    { name: 'one name with two ids', file: both(`id: ${A}\nname: A`, `id: ${B}\nname: A`) },
  ],
});
