import { expect } from 'vitest';
import { dynamic, instant } from '../../../support/dynamic.js';
import { describeRule } from '../../../support/rules.js';

describeRule('dynamic/custom-unit', {
  fires: [
    {
      ...dynamic('no unit', instant('up'), { stat: { customUnit: 'pods' } }),
      underlines: expect.any(String),
      says: 'UNIT_CUSTOM',
    },
  ],
  silent: [
    dynamic('a custom unit', instant('up'), { stat: { unit: 'UNIT_CUSTOM', customUnit: 'pods' } }),
    dynamic('an empty one', instant('up'), { stat: { customUnit: '' } }),
  ],
});
