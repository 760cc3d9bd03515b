import { describeRule } from '../../../support/rules.js';

const GAUGE = { type: 'gauge', promql: 'sum(up)' };
const CHART = { type: 'lineChart', promql: 'sum(up)' };
const row = (widgets, height = 19) => ({
  sections: [
    { rows: [{ height, widgets: widgets.map((widget, n) => ({ title: `W${n}`, ...widget })) }] },
  ],
});

describeRule('style/row', {
  fires: [
    {
      name: 'three charts',
      plan: row([CHART, CHART, CHART]),
      says: 'crowded',
      underlines: 'height',
    },
    { name: 'a low chart', plan: row([CHART], 12), says: '12 high', underlines: '12' },
  ],
  silent: [
    { name: 'four gauges', plan: row([GAUGE, GAUGE, GAUGE, GAUGE]) },
    { name: 'two gauges and a chart', plan: row([GAUGE, GAUGE, CHART]) },
    { name: 'low gauges', plan: row([GAUGE], 12) },
    { name: 'text of any height', plan: row([{ text: 'Hello' }], 4) },
  ],
});
