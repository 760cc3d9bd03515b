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
  *check({ displays }) {
    for (const { kind, display } of displays) {
      const { axis, scale, pointer } = display;
      if (axis?.min !== undefined && axis.max !== undefined && axis.min > axis.max) {
        const message = `The axis ends at ${axis.max}, below its start at ${axis.min}.`;
        yield { pointer: `${pointer}/yAxisMax`, level: 'warning', message, help: 'Swap the two.' };
      }
      if (scale?.min !== undefined && scale.max !== undefined && scale.min >= scale.max) {
        yield {
          pointer: `${pointer}/max`,
          level: kind === 'gauge' ? 'error' : 'warning',
          message: `max (${scale.max}) must be above min (${scale.min}).`,
          help: 'Raise max, or lower min.',
        };
      }
    }
  },
};
