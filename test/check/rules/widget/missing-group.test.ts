import { describeRule } from '../../../support/rules.js';

describeRule('widget/missing-group', {
  fires: [
    {
      widget: { type: 'pieChart', promql: 'sum by (job) (up)', groupBy: 'pod' },
      underlines: 'pod',
    },
    {
      widget: { type: 'barChart', promql: 'sum by (job) (up)', groupBy: 'pod' },
      level: 'warning',
      underlines: 'pod',
    },
  ],
  silent: [
    { widget: { type: 'pieChart', promql: 'sum without (job) (up)', groupBy: 'pod' } },
    {
      widget: {
        type: 'pieChart',
        promql: 'label_replace(sum by (a) (up), "pod", "$1", "a", "(.*)")',
        groupBy: 'pod',
      },
    },
    { widget: { type: 'pieChart', dataprime: 'source logs | countby a as pod', groupBy: 'pod' } },
  ],
});
