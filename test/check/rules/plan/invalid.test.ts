import { describeRule } from '../../../support/rules.js';

describeRule('plan/invalid', {
  fires: [{ widget: { type: 'pieChart', promql: 'sum(up)' }, underlines: 'sum(up)' }],
  silent: [
    { widget: { type: 'pieChart', promql: 'sum by (job) (up)' } },
    { widget: { type: 'pieChart', promql: 'up', groupBy: 'job' } },
    { widget: { type: 'barChart', promql: 'sum(up)' } },
  ],
});
