import { describeRule } from '../../../support/rules.js';

const definition = { gauge: { query: { logs: {} } } };

describeRule('style/untitled', {
  fires: [{ name: 'a blank title', jsonWidget: { title: ' ', definition }, underlines: '" "' }],
  silent: [
    { name: 'a title', jsonWidget: { definition } },
    { name: 'text', jsonWidget: { title: '' } },
  ],
});
