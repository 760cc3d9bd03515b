import { describeRule } from '../../../support/rules.js';

describeRule('schema/invalid', {
  fires: [{ json: { relativeTimeFrame: 3600 }, underlines: '3600' }],
  silent: [
    { json: { relativeTimeFrame: '3600s' } },
    { json: { description: null } },
    { name: 'a number in quotes', jsonWidget: { appearance: { width: '0' } } },
  ],
});
