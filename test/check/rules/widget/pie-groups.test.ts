import { describeRule } from '../../../support/rules.js';

const pie = (query) => ({ definition: { pieChart: { query } } });
const metrics = (groupNames) => ({
  metrics: {
    promqlQuery: { value: 'sum by (job) (up)' },
    promqlQueryType: 'PROM_QL_QUERY_TYPE_INSTANT',
    groupNames,
  },
});

describeRule('widget/pie-groups', {
  fires: [{ name: 'no groups', jsonWidget: pie(metrics([])), underlines: '"groupNames"' }],
  silent: [
    { name: 'a label', jsonWidget: pie(metrics(['job'])) },
    { widget: { type: 'pieChart', lucene: 'timeout', groupBy: '$l.subsystemname' } },
  ],
});
