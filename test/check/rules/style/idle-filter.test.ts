import { describeRule } from '../../../support/rules.js';

const LOGS = { type: 'gauge', lucene: 'timeout' };
const METRICS = { type: 'gauge', promql: 'sum(up)' };

describeRule('style/idle-filter', {
  fires: [
    {
      name: 'a label over logs',
      widget: LOGS,
      plan: { filters: [{ label: 'env' }] },
      underlines: 'label',
    },
    {
      name: 'a field over metrics',
      widget: METRICS,
      plan: { filters: [{ field: '$d.env' }] },
      underlines: 'field',
    },
  ],
  silent: [
    { name: 'a field over logs', widget: LOGS, plan: { filters: [{ field: '$d.env' }] } },
    { name: 'a label over metrics', widget: METRICS, plan: { filters: [{ label: 'env' }] } },
    { name: 'a label over both', widget: [LOGS, METRICS], plan: { filters: [{ label: 'env' }] } },
  ],
});
