import { describeRule } from '../../../support/rules.js';

describeRule('dataprime/unanchored-regex', {
  fires: [
    { dataprime: 'source logs | filter message.matches(/time.?out/)', underlines: '/time.?out/' },
  ],
  silent: [
    { dataprime: 'source logs | filter message.matches(/.*time.?out.*/)' },
    { dataprime: 'source logs | filter message.matches(/^time.?out$/)' },
    { dataprime: 'source logs | extract message into f using regexp(e=/(?<n>\\d+)/)' },
  ],
});
