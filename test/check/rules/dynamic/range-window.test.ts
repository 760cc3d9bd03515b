import { expect } from 'vitest';
import { dynamic, instant, lines, range, stat } from '../../../support/dynamic.js';
import { describeRule } from '../../../support/rules.js';

describeRule('dynamic/range-window', {
  fires: [
    {
      ...dynamic('a flat line', range('sum(rate(a_total[${__range}]))'), lines()),
      underlines: expect.any(String),
      says: '__rate_interval',
    },
  ],
  silent: [
    dynamic(
      'a ranking',
      range('rate(a_total[5m]) and topk(5, rate(a_total[${__range}] @ end()))'),
      lines(),
    ),
    dynamic('a total', instant('sum(increase(a_total[${__range}]))'), stat('value')),
  ],
});
