import { expect } from 'vitest';
import { describeRule } from '../../../support/rules.js';

const variable = (v) => ({ plan: { variables: { v } } });
const pods = (keys) => variable({ metric: 'up', label: 'pod', ...keys });
const legacy = (values, chosen) => ({
  json: {
    variables: [
      {
        name: 'env',
        definition: {
          multiSelect: {
            source: { constantList: { values } },
            selection: { list: { values: [chosen] } },
          },
        },
      },
    ],
  },
});

describeRule('variable/default', {
  fires: [
    { ...pods({ valueRegex: '^api-', default: 'web-1' }), underlines: 'web-1' },
    { ...variable({ type: 'lucene', default: 'a AND (b' }), underlines: 'a AND (b' },
    {
      ...legacy(['prod', 'staging'], 'stagging'),
      underlines: expect.anything(),
      says: 'Did you mean',
    },
    { ...legacy([], 'prod'), underlines: expect.anything(), says: 'lists no values' },
  ],
  silent: [
    pods({ valueRegex: '^api-', default: 'api-1' }),
    pods({ valueRegex: '^api-(.*)', default: 'web' }),
    variable({ type: 'lucene', default: 'a AND b' }),
    variable({ type: 'interval', values: ['1d'], default: '24h' }),
    legacy(['prod', 'staging'], 'staging'),
  ],
});
