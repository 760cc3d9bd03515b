import { describeRule } from '../../../support/rules.js';

const pie = (maxSlicesPerChart) => ({
  type: 'pieChart',
  promql: 'sum by (job) (up)',
  raw: { definition: { pieChart: { maxSlicesPerChart } } },
});

describeRule('style/pie-slices', {
  fires: [{ name: 'nine slices', widget: pie(9), underlines: '9' }],
  silent: [
    { name: 'eight slices', widget: pie(8) },
    { name: 'no limit', widget: pie(null) },
    { widget: { type: 'pieChart', promql: 'sum by (job) (up)' } },
  ],
});
