import { definitionsOf } from '../../../dashboard/layout.js';
import type { Rule } from '../../rule.js';

export const range: Rule = {
  id: 'widget/range',
  level: 'error',
  why: 'Coralogix refuses a gauge whose `min` is not below its `max`, even with absolute thresholds.',
  example: {
    in: 'widget',
    wrong: 'type: gauge\npromql: sum(up)\nmin: 10\nmax: 10',
    right: 'type: gauge\npromql: sum(up)\nmin: 0\nmax: 10',
  },
  *check({ widgets }) {
    for (const kind of ['gauge', 'hexagon'] as const) {
      for (const {
        node: { min, max },
        pointer,
      } of definitionsOf(widgets, kind)) {
        if (min === undefined || max === undefined || min < max) continue;
        yield {
          pointer: `${pointer}/max`,
          level: kind === 'gauge' ? 'error' : 'warning',
          message: `max (${max}) must be above min (${min}).`,
          help: 'Raise max, or lower min.',
        };
      }
    }
  },
};
