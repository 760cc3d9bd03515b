import { describeRule } from '../../../support/rules.js';

const chart = (value, rest = {}) => ({
  definition: {
    lineChart: {
      queryDefinitions: [{ id: 'a', query: { metrics: { promqlQuery: { value } } }, ...rest }],
    },
  },
});

describeRule('style/series-names', {
  fires: [
    {
      name: 'groups without a name',
      jsonWidget: chart('sum by (job) (up)'),
      says: '{{job}}',
      underlines: '{',
    },
  ],
  silent: [
    {
      name: 'groups with a name',
      jsonWidget: chart('sum by (job) (up)', { seriesNameTemplate: '{{job}}' }),
    },
    { name: 'one series', jsonWidget: chart('sum(up)') },
    {
      name: 'a plan, which infers the name',
      widget: { type: 'lineChart', promql: 'sum by (job) (up)' },
    },
  ],
});
