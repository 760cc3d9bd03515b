import { describeRule } from '../../../support/rules.js';

describeRule('plan/derived-id', {
  fires: [{ name: 'a plan without an id', plan: { id: undefined }, underlines: 'Shop - Test' }],
  silent: [
    { plan: { id: 'V1StGXR8Z5jdHi6BmyT0a' } },
    { name: 'JSON without an id', json: { id: undefined } },
  ],
});
