import { expect } from 'vitest';
import { dynamic, field, logs } from '../../../support/dynamic.js';
import { describeRule } from '../../../support/rules.js';

describeRule('dynamic/field-type', {
  fires: [
    {
      ...dynamic('a numeric axis', logs('countby status:number as x'), {
        heatmap: { xAxisFields: [field('x')] },
      }),
      underlines: expect.any(String),
      says: 'is a number',
    },
    {
      ...dynamic('a text coordinate', logs('choose a:string as lat, b:number as lon'), {
        geomap: {
          config: {
            coordinateConfig: { latitudeField: field('lat'), longitudeField: field('lon') },
          },
        },
      }),
      underlines: expect.any(String),
      says: 'is text',
    },
  ],
  silent: [
    dynamic('a text axis', logs('countby status:string as x'), {
      heatmap: { xAxisFields: [field('x')] },
    }),
    dynamic('a time axis', logs('countby $m.timestamp / 1m as x'), {
      heatmap: { xAxisFields: [field('x')] },
    }),
  ],
});
