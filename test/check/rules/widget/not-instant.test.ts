import { describeRule } from '../../../support/rules.js';

const widget = (kind, type) => ({
  definition: {
    [kind]: {
      query: {
        metrics: {
          promqlQuery: { value: 'sum(up)' },
          promqlQueryType: `PROM_QL_QUERY_TYPE_${type}`,
        },
      },
    },
  },
});

describeRule('widget/not-instant', {
  fires: [
    {
      name: 'a gauge over a range',
      jsonWidget: widget('gauge', 'RANGE'),
      underlines: '"PROM_QL_QUERY_TYPE_RANGE"',
    },
  ],
  silent: [
    { name: 'an instant gauge', jsonWidget: widget('gauge', 'INSTANT') },
    { name: 'bars over a range', jsonWidget: widget('barChart', 'RANGE') },
    { widget: { type: 'lineChart', promql: 'sum(up)' } },
  ],
});
