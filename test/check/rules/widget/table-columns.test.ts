import { describeRule } from '../../../support/rules.js';

describeRule('widget/table-columns', {
  fires: [{ widget: { type: 'dataTable', lucene: 'timeout', columns: [] }, underlines: 'title' }],
  silent: [
    { widget: { type: 'dataTable', lucene: 'timeout' } },
    { widget: { type: 'dataTable', dataprime: 'source logs', columns: [] } },
  ],
});
