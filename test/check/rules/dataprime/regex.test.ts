import { describeRule } from '../../../support/rules.js';

describeRule('dataprime/regex', {
  fires: [
    { dataprime: 'source logs | filter path.matches(/.*(png|jpg$/)', underlines: '/.*(png|jpg$/' },
  ],
  silent: [
    { dataprime: 'source logs | filter path.matches(/.*(png|jpg)$/)' },
    { dataprime: 'source logs | filter path.matches(/^[(]a\\).*/)' },
    { dataprime: "source logs | filter path.contains('(*')" },
  ],
});
