import { describeRule } from '../../../support/rules.js';

describeRule('schema/unknown-key', {
  fires: [
    { json: { descripton: 'Orders' }, says: 'description', underlines: '"descripton"' },
    { json: { sparkline: true }, level: 'warning', underlines: '"sparkline"' },
  ],
  silent: [
    { json: { description: 'Orders' } },
    { json: { relative_time_frame: '3600s' } },
    { jsonWidget: { definition: { markdown: { markdown_text: 'Hello' } } } },
  ],
});
