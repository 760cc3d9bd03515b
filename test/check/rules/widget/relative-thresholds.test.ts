import { describeRule } from '../../../support/rules.js';

const gauge = (title, type, thresholds = { 90: 'red', 99: 'green' }) => ({
  title,
  type: 'gauge',
  promql: '100 * avg(up)',
  min: 90,
  thresholds,
  raw: { definition: { gauge: { thresholdType: `THRESHOLD_TYPE_${type}` } } },
});

describeRule('widget/relative-thresholds', {
  fires: [
    {
      name: 'a target as a share',
      widget: gauge('Availability', 'RELATIVE'),
      underlines: 'THRESHOLD_TYPE_RELATIVE',
    },
  ],
  silent: [
    { name: 'a target as a value', widget: gauge('Availability', 'ABSOLUTE') },
    { name: 'a gauge with no target', widget: gauge('Requests', 'RELATIVE') },
    { name: 'one colour', widget: gauge('Availability', 'RELATIVE', { 90: 'green' }) },
  ],
});
