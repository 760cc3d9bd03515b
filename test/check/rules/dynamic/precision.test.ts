import { dynamic, instant, lines, range } from '../../../support/dynamic.js';
import { describeRule } from '../../../support/rules.js';

const digits = (decimalPrecision) =>
  dynamic(`${decimalPrecision} digits`, instant('up'), { stat: { decimalPrecision } });

describeRule('dynamic/precision', {
  fires: [
    { ...digits(16), underlines: '16' },
    { ...dynamic("a query's own", range('up'), lines({ decimalPrecision: 20 })), underlines: '20' },
  ],
  silent: [digits(0), digits(2), digits(15)],
});
