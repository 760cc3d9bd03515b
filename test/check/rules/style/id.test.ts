import { describeRule } from '../../../support/rules.js';

describeRule('style/id', {
  fires: [
    { name: 'free text', jsonWidget: { id: { value: 'cpu' } }, underlines: ['"row"', '"cpu"'] },
  ],
  silent: [{ name: 'the ids of a plan', widget: { text: 'Hello' } }],
});
