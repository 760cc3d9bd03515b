import { describeRule } from '../../../support/rules.js';

const chart = (promql, legend) => ({ type: 'lineChart', promql, legend });

describeRule('widget/series-name', {
  fires: [{ widget: chart('sum by (pod) (up)', '{{instance}}'), underlines: '{{instance}}' }],
  silent: [
    { widget: chart('sum by (pod) (up)', 'Pod {{ pod }}') },
    { widget: chart('up', '{{instance}}') },
    { widget: chart('sum(up)', '{{env}}'), plan: { variables: { env: ['a'] } } },
  ],
});
