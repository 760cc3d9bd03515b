import { describeRule } from '../../../support/rules.js';

describeRule('plan/schema', {
  fires: [
    {
      promql: 'sum(up)',
      name: 'an unknown unit',
      widget: { unit: 'furlongs' },
      underlines: 'furlongs',
    },
    { plan: { refresh: '7m' }, underlines: '7m' },
  ],
  silent: [
    { plan: { refresh: '5m' } },
    { widget: { type: 'line-chart', promql: 'sum(up)' } },
    { widget: { type: 'stat', promql: 'sum(up)', unit: 'Seconds' } },
  ],
});
