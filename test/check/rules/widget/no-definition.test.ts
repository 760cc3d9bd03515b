import { describeRule } from '../../../support/rules.js';

describeRule('widget/no-definition', {
  fires: [{ jsonWidget: { definition: {} }, underlines: '"definition"' }],
  silent: [
    { jsonWidget: { definition: { markdown: {} } } },
    {
      jsonWidget: {
        definition: undefined,
        reference: { dashboardId: 'V1StGXR8Z5jdHi6BmyT0a', widgetId: { value: 'cpu' } },
      },
    },
  ],
});
