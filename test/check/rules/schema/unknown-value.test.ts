import { describeRule } from '../../../support/rules.js';

const gauge = (unit) => ({
  type: 'gauge',
  promql: 'sum(up)',
  raw: { definition: { gauge: { unit } } },
});

describeRule('schema/unknown-value', {
  fires: [
    { name: 'a near miss', widget: gauge('UNIT_SECOND'), underlines: 'UNIT_SECOND' },
    {
      name: 'a value that may be new',
      widget: gauge('UNIT_FURLONGS'),
      level: 'warning',
      underlines: 'UNIT_FURLONGS',
    },
  ],
  silent: [
    { name: 'a known value', widget: gauge('UNIT_SECONDS') },
    { name: "a value's number", widget: gauge(1) },
    { name: 'no value', widget: gauge(null) },
  ],
});
