import { describeRule } from '../../../support/rules.js';

describeRule('style/name', {
  fires: [
    { plan: { name: 'My dashboard' }, underlines: 'My dashboard' },
    { plan: { name: 'checkout-api' }, underlines: 'checkout-api' },
  ],
  silent: [
    { plan: { name: 'Checkout - On-call' } },
    { plan: { name: 'Checkout – On-call' } },
    { plan: { name: 'Shop - Checkout - EU' } },
  ],
});
