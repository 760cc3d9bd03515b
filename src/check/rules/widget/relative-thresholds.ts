import { definitionsOf } from '../../../dashboard/layout.js';
import { healthyEnd } from '../../gauge-meaning.js';
import type { Rule } from '../../rule.js';

const GAUGE =
  'title: Availability\ntype: gauge\npromql: 100 * avg(up)\nmin: 90\nthresholds: { 90: red, 99: green }';

export const relativeThresholds: Rule = {
  id: 'widget/relative-thresholds',
  level: 'warning',
  why: "Relative thresholds are shares of the gauge's range, so 99 means a target of 99 only on a range of 0 to 100.",
  example: {
    in: 'widget',
    wrong: `${GAUGE}\nraw: { definition: { gauge: { thresholdType: THRESHOLD_TYPE_RELATIVE } } }`,
    right: GAUGE,
  },
  *check({ widgets }) {
    for (const { node, widget, pointer } of definitionsOf(widgets, 'gauge')) {
      const { thresholdType, thresholds = [], min = 0, max = 100 } = node;
      if (thresholdType !== 'THRESHOLD_TYPE_RELATIVE' || thresholds.length < 2) continue;
      if (healthyEnd(widget) !== 'top') continue;
      yield {
        pointer: `${pointer}/thresholdType`,
        level: min === 0 && max === 100 ? 'info' : 'warning',
        message: `The thresholds of "${widget.title}" are shares of the range ${min} to ${max}, not values.`,
        help: 'Set "thresholdType": "THRESHOLD_TYPE_ABSOLUTE".',
      };
    }
  },
};
