import { describeRule } from '../../../support/rules.js';

describeRule('style/row-height', {
  fires: [{ name: 'no appearance', json: {}, underlines: '{' }],
  silent: [{ name: 'the rows of a plan', widget: { text: 'Hello' } }],
});
