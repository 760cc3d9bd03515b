import { expect } from 'vitest';
import { dynamic, instant, lines, range, stat, table } from '../../../support/dynamic.js';
import { describeRule } from '../../../support/rules.js';

describeRule('dynamic/query-type', {
  fires: [
    {
      ...dynamic('an instant query in a time series', instant('sum(up)'), lines()),
      underlines: expect.any(String),
      says: 'TYPE_RANGE',
    },
    {
      ...dynamic('a range query in a table', range('sum(up)'), table('value')),
      underlines: expect.any(String),
      level: 'warning',
      says: 'TYPE_INSTANT',
    },
    {
      ...dynamic('no type', { metrics: { promqlQuery: { value: 'up' } } }, lines()),
      underlines: expect.any(String),
      level: 'info',
    },
  ],
  silent: [
    dynamic('a range query in a time series', range('up'), lines()),
    dynamic('an instant query in a stat', instant('up'), stat('value')),
    dynamic('a heatmap', range('up'), { heatmap: {} }),
  ],
});
