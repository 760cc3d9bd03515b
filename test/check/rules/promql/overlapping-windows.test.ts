import { describeRule } from '../../../support/rules.js';

const reduced = (window, aggregation, type = 'RANGE') => {
  const metrics = {
    promqlQueryType: `PROM_QL_QUERY_TYPE_${type}`,
    aggregation: `AGGREGATION_${aggregation}`,
  };
  return {
    name: `[${window}] in a ${type} query under ${aggregation}`,
    promql: `sum(increase(jobs_total[${window}]))`,
    widget: { title: 'Jobs (24h)', raw: { definition: { gauge: { query: { metrics } } } } },
  };
};
const summed = (inner, step) => `sum_over_time((${inner})[\${__range}:${step}])`;
const HOURLY = 'sum(increase(jobs_total[1h]))';

describeRule('promql/overlapping-windows', {
  fires: [
    { ...reduced('24h', 'SUM'), underlines: '24h' },
    { ...reduced('${__range}', 'SUM'), underlines: '${__range}' },
    { promql: summed(HOURLY, '5m'), underlines: '1h', says: 'every 5m' },
    { promql: summed(HOURLY, ''), underlines: '1h' },
  ],
  silent: [
    reduced('${__interval}', 'SUM'),
    reduced('24h', 'MAX'),
    reduced('24h', 'SUM', 'INSTANT'),
    { promql: summed(HOURLY, '1h') },
    { promql: `${summed(HOURLY, '5m')} / 12` },
    { promql: summed(`${HOURLY} > bool 0`, '5m') },
    { promql: `60 * ${summed('sum(rate(jobs_total[5m]))', '1m')}` },
  ],
});
