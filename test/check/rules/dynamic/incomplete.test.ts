import { expect } from 'vitest';
import { dynamic, field, instant, logs, range } from '../../../support/dynamic.js';
import { describeRule } from '../../../support/rules.js';

describeRule('dynamic/incomplete', {
  fires: [
    {
      ...dynamic('a card without a value', instant('up'), { statCard: {} }),
      underlines: expect.any(String),
      says: 'no primaryValue',
    },
    {
      ...dynamic('a mapped value', instant('up'), {
        statCard: { primaryValue: { mappedValues: {} } },
      }),
      underlines: expect.any(String),
      says: 'mappedValues',
    },
    {
      ...dynamic('a map without places', logs('limit 5'), { geomap: {} }),
      underlines: expect.any(String),
      says: 'config',
    },
    {
      ...dynamic('no visualization', instant('up'), undefined),
      underlines: expect.any(String),
      level: 'info',
    },
    {
      ...dynamic('a range query with no visualization', range('up'), undefined),
      underlines: expect.any(String),
      says: 'not an instant',
    },
  ],
  silent: [
    dynamic('a card', instant('up'), {
      statCard: { primaryValue: { observationField: field('value') } },
    }),
    dynamic('a map of regions', logs('limit 5'), {
      geomap: { config: { awsRegionConfig: { awsRegionField: field('region') } } },
    }),
  ],
});
