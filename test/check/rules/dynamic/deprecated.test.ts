import { expect } from 'vitest';
import { dynamic, instant, pie, range } from '../../../support/dynamic.js';
import { describeRule } from '../../../support/rules.js';

describeRule('dynamic/deprecated', {
  fires: [
    {
      ...dynamic('timeSeriesLines', range('up'), { timeSeriesLines: {} }),
      underlines: expect.any(String),
      says: 'timeSeriesLinesMulti',
    },
  ],
  silent: [dynamic('the one value of a pie', instant('up'), pie('value', 'job'))],
});
