import { describeRule } from '../../../support/rules.js';

describeRule('plan/unknown-key', {
  fires: [
    { widget: { type: 'gauge', promql: 'sum(up)', maximum: 5 }, underlines: 'maximum' },
    { plan: { descripton: 'Orders' }, underlines: 'descripton' },
  ],
  silent: [
    { plan: { 'x-shared': { unit: 'seconds' } } },
    { plan: { variables: { anything: ['a'] } } },
    { widget: { text: 'Hello', raw: { appearance: { width: 0 } } } },
  ],
});
