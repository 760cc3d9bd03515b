import { describeRule } from '../../../support/rules.js';

const VISITS = 'source logs | countby user into visits';

describeRule('widget/missing-column', {
  fires: [
    { dataprime: VISITS, widget: { columns: ['user', 'count'] }, underlines: 'count' },
    {
      promql: 'sum by (job) (up)',
      widget: { type: 'dataTable', columns: ['job', 'value'] },
      says: '#value',
      underlines: 'value',
    },
  ],
  silent: [
    { dataprime: VISITS, widget: { columns: ['user', '$d.visits'] } },
    { dataprime: 'source logs | limit 5', widget: { columns: ['anything'] } },
    { promql: 'sum by (job) (up)', widget: { type: 'dataTable', columns: ['job', '#value'] } },
  ],
});
