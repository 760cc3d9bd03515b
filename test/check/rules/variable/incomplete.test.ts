import { describeRule } from '../../../support/rules.js';

const env = (keys) => ({ variables: { env: keys } });

describeRule('variable/incomplete', {
  fires: [
    {
      plan: env({ values: ['a'], raw: { displayType: 'VARIABLE_DISPLAY_TYPE_V2_UNSPECIFIED' } }),
      underlines: 'VARIABLE_DISPLAY_TYPE_V2_UNSPECIFIED',
    },
    { plan: env({ values: ['a'], raw: { displayFullRow: true } }), underlines: 'true' },
  ],
  silent: [
    { plan: env({ type: 'lucene', raw: { displayFullRow: true } }) },
    { plan: env({ values: ['a'], order: 'none', display: 'hidden' }) },
    { plan: env({ field: '$l.subsystemname' }) },
  ],
});
