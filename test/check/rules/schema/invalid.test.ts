import { describeRule } from '../../../support/rules.js';

describeRule('schema/invalid', {
  fires: [{ json: { relativeTimeFrame: 3600 }, underlines: '3600' }],
  silent: [
    {
      name: 'more decimals than the spec lists',
      promql: 'sum(up)',
      widget: { raw: { definition: { gauge: { decimal: 16 } } } },
    },
    { json: { relativeTimeFrame: '3600s' } },
    { json: { description: null } },
    { name: 'a number in quotes', jsonWidget: { appearance: { width: '0' } } },
  ],
});
