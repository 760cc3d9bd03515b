import { describeRule } from '../../../support/rules.js';

describeRule('dataprime/unconfirmed', {
  fires: [
    {
      dataprime: 'source logs | filter $m.timestamp > @2021-01-01T12:00:00 - 1h',
      underlines: '@2021-01-01T12:00:00',
      says: "@'2021-01-01T12:00:00'",
    },

    { dataprime: 'source logs | filter env == "prod"', underlines: '"prod"' },
    { dataprime: 'source logs | filter x =~ /a/', underlines: '=~', says: 'x.matches(/a/)' },
    { dataprime: "source logs | choose a + '-' + b", underlines: '+', says: 'concat' },
    { dataprime: 'source logs last 1w', underlines: '1w', says: '7d' },
  ],
  silent: [
    { dataprime: 'source logs | filter env == \'say "prod"\'' },
    { dataprime: 'source logs last 7d' },
    { dataprime: "source logs | choose concat(a, '-', b) as c" },
  ],
});
