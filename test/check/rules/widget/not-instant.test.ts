import { describeRule } from '../../../support/rules.js';

const widget = (kind, type, aggregation?) => ({
  definition: {
    [kind]: {
      query: {
        metrics: {
          promqlQuery: { value: 'sum(up)' },
          promqlQueryType: `PROM_QL_QUERY_TYPE_${type}`,
          aggregation: aggregation && `AGGREGATION_${aggregation}`,
        },
      },
    },
  },
});

const underlines = '"PROM_QL_QUERY_TYPE_RANGE"';

describeRule('widget/not-instant', {
  fires: [
    { name: 'a gauge over a range', jsonWidget: widget('gauge', 'RANGE'), underlines },
    {
      name: 'an unspecified aggregation',
      jsonWidget: widget('gauge', 'RANGE', 'UNSPECIFIED'),
      underlines,
    },
  ],
  silent: [
    { name: 'an instant gauge', jsonWidget: widget('gauge', 'INSTANT') },
    { name: 'the last step', jsonWidget: widget('gauge', 'RANGE', 'LAST') },
    { name: 'the highest step', jsonWidget: widget('gauge', 'RANGE', 'MAX') },
    { name: 'bars over a range', jsonWidget: widget('barChart', 'RANGE') },
    { widget: { type: 'lineChart', promql: 'sum(up)' } },
  ],
});
