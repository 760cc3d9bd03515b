import { describeRule } from '../../../support/rules.js';

const REFERENCE = {
  definition: undefined,
  reference: { dashboardId: 'V1StGXR8Z5jdHi6BmyT0a', widgetId: { value: 'cpu' } },
};

describeRule('widget/highlighted-reference', {
  fires: [
    {
      name: 'a highlighted reference',
      jsonWidget: { ...REFERENCE, highlighted: true },
      underlines: '"highlighted"',
    },
  ],
  silent: [
    { name: 'a plain reference', jsonWidget: { ...REFERENCE, highlighted: false } },
    { jsonWidget: { highlighted: true } },
  ],
});
