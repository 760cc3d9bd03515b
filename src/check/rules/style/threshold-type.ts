import type { Rule } from '../../rule.js';

const GAUGE = 'type: gauge\npromql: sum(queue_depth)\nmax: 500\nthresholds: { 0: green, 400: red }';

export const thresholdType: Rule = {
  id: 'style/threshold-type',
  level: 'info',
  why: 'Without a type, a threshold of 80 may mean the value 80, or 80% of the way from `min` to `max`.',
  example: {
    in: 'widget',
    wrong: `${GAUGE}\nraw: { definition: { gauge: { thresholdType: null } } }`,
    right: GAUGE,
  },
  *check({ widgets }) {
    for (const widget of widgets) {
      for (const { scale, pointer } of widget.displays) {
        // A threshold at 0 is only the colour to start with.
        if (!scale?.thresholds?.some(({ from }) => from)) continue;
        if (scale.thresholdType && scale.thresholdType !== 'THRESHOLD_TYPE_UNSPECIFIED') continue;
        yield {
          pointer: `${pointer}/thresholds`,
          message: 'These thresholds have no type, so they may be read as shares of the range.',
          help: 'Set "thresholdType" to THRESHOLD_TYPE_ABSOLUTE or THRESHOLD_TYPE_RELATIVE.',
        };
      }
    }
  },
};
