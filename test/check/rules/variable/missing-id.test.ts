import { describeRule } from '../../../support/rules.js';

describeRule('variable/missing-id', {
  fires: [
    {
      plan: { filters: [{ label: 'env', raw: { id: null } }] },
      says: 'filter',
      underlines: 'label',
    },
    {
      plan: { variables: { env: { values: ['a'], raw: { id: null } } } },
      says: 'variable',
      underlines: 'env',
    },
  ],
  silent: [
    { plan: { filters: [{ label: 'env' }] } },
    { plan: { variables: { env: ['a'] } } },
    {
      name: 'the old kind of variable',
      json: {
        variables: [
          {
            name: 'env',
            definition: { multiSelect: { source: { constantList: { values: ['a'] } } } },
          },
        ],
      },
    },
  ],
});
