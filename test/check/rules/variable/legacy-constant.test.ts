import { describeRule } from '../../../support/rules.js';

const env = (definition) => ({ variables: [{ name: 'env', definition }] });

describeRule('variable/legacy-constant', {
  fires: [{ json: env({ constant: { value: 'prod' } }), underlines: '"constant"' }],
  silent: [
    { json: env({ multiSelect: { source: { constantList: { values: ['prod'] } } } }) },
    { plan: { variables: { constant: ['prod'] } } },
  ],
});
