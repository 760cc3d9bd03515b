import { describeRule } from '../../../support/rules.js';

const gauge = (from, thresholdType?) => ({
  definition: {
    gauge: {
      query: { logs: {} },
      min: 0,
      max: 500,
      thresholds: [{ from, color: 'red' }],
      thresholdType,
    },
  },
});

describeRule('style/threshold-type', {
  fires: [
    { name: 'no type', jsonWidget: gauge(80), underlines: '"thresholds"' },
    {
      name: 'an unspecified type',
      jsonWidget: gauge(80, 'THRESHOLD_TYPE_UNSPECIFIED'),
      underlines: '"thresholds"',
    },
  ],
  silent: [
    { name: 'a type', jsonWidget: gauge(80, 'THRESHOLD_TYPE_ABSOLUTE') },
    { name: 'one colour throughout', jsonWidget: gauge(0) },
  ],
});
