import { describeRule } from '../../../support/rules.js';

describeRule('variable/name', {
  fires: [{ plan: { variables: { 'pod name': ['a'] } }, says: 'pod_name', underlines: 'pod name' }],
  silent: [
    { plan: { variables: { pod_name2: ['a'] } } },
    { plan: { variables: { env: ['a'], Env: ['a'] } } },
    { plan: { variables: { pod: { values: ['a'], title: 'Pod name' } } } },
  ],
});
