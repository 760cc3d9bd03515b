import { definitionsOf, located, type Located } from '../../../dashboard/layout.js';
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
    const charts: Located<{ yAxisMin?: number; yAxisMax?: number }>[] = [
      ...(['barChart', 'horizontalBarChart'] as const).flatMap((kind) =>
        definitionsOf(widgets, kind),
      ),
      ...definitionsOf(widgets, 'lineChart').flatMap(({ node, pointer }) =>
        located(node.queryDefinitions, `${pointer}/queryDefinitions`),
      ),
    ];
    for (const {
      node: { yAxisMin = -Infinity, yAxisMax = Infinity },
      pointer,
    } of charts) {
      if (yAxisMin <= yAxisMax) continue;
      const message = `The axis ends at ${yAxisMax}, below its start at ${yAxisMin}.`;
      yield { pointer: `${pointer}/yAxisMax`, level: 'warning', message, help: 'Swap the two.' };
    }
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
