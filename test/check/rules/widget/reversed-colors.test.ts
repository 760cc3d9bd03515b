import { describeRule } from '../../../support/rules.js';

const gauge = (title, low, high) => ({
  title,
  type: 'gauge',
  promql: 'sum(up)',
  thresholds: { 0: low, 1: high },
});

describeRule('widget/reversed-colors', {
  fires: [
    { widget: gauge('Dead letters', 'red', 'green'), underlines: 'thresholds' },
    { widget: gauge('Success rate', 'green', 'red'), underlines: 'thresholds' },
  ],
  silent: [
    { widget: gauge('Dead letters', 'green', 'red') },
    { widget: gauge('Success rate', 'red', 'green') },
    { widget: gauge('Error budget left', 'red', 'green') },
    { widget: gauge('Error budget left', 'green', 'red') },
    { widget: gauge('Time since last success', 'red', 'green') },
    { widget: gauge('Time since last success', 'green', 'red') },
    { widget: gauge('Requests', 'red', 'green') },
    { widget: gauge('Requests', 'green', 'red') },
    { widget: gauge('Error-free sessions', 'red', 'green') },
  ],
});
