import { describeRule } from '../../../support/rules.js';

const ranged = (type, min, max) => ({ type, promql: 'sum(up)', min, max });

describeRule('widget/range', {
  fires: [
    { widget: ranged('gauge', 10, 10), underlines: '10' },
    { widget: ranged('lineChart', 10, 5), level: 'warning', underlines: 'title' },
  ],
  silent: [
    { widget: ranged('gauge', -10, 0) },
    { widget: ranged('gauge', 500, undefined) },
    { widget: ranged('lineChart', undefined, -5) },
  ],
});
