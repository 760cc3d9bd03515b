import { describeRule } from '../../../support/rules.js';

const variables = {
  one: ['a'],
  many: { values: ['a'], multi: true },
  n: { type: 'number', default: '5' },
  step: { type: 'interval', default: '5m' },
};

describeRule('variable/undefined', {
  fires: [
    {
      dataprime: 'source logs | filter a == $p.onee',
      plan: { variables },
      says: 'one',
      underlines: '$p.onee',
    },
    { promql: 'up{a=${none}}', underlines: '${none}' },
  ],
  silent: [
    { promql: 'sum(increase(x_total[${__range}])) / ${__range_s}' },
    { promql: 'sum(up) # by ${none}' },
    { dataprime: 'source logs | filter $m.timestamp > $p.timeRange.startTime' },
    { widget: { type: 'lineChart', promql: 'sum by (pod) (up)', legend: '{{pod}}' } },
  ],
});
