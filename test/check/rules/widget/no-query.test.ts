import { describeRule } from '../../../support/rules.js';

describeRule('widget/no-query', {
  fires: [
    { widget: { type: 'gauge', promql: ' ' }, underlines: '" "' },
    { jsonWidget: { definition: { gauge: { query: {} } } }, underlines: '"query"' },
  ],
  silent: [
    { widget: { type: 'gauge', lucene: '' } },
    { widget: { text: 'Hello' } },
    { widget: { queries: [{ promql: 'sum(up)' }, { promql: 'max(up)' }] } },
  ],
});
