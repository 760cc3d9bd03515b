import { expect } from 'vitest';
import { dynamic, instant, lines, range } from '../../../support/dynamic.js';
import { describeRule } from '../../../support/rules.js';

describeRule('dynamic/range', {
  fires: [
    {
      ...dynamic('a gauge', instant('up'), { gauge: { min: 5, max: 5 } }),
      underlines: expect.any(String),
      says: '(5)',
    },
    {
      ...dynamic('the colours of a heatmap', range('up'), {
        heatmap: { colorAxisMin: 9, colorAxisMax: 1 },
      }),
      underlines: expect.any(String),
      says: '(9)',
    },
  ],
  silent: [
    dynamic('one end', instant('up'), { gauge: { min: 5 } }),
    dynamic('an axis', range('up'), lines({ yAxisMin: 0, yAxisMax: 1 })),
  ],
});
