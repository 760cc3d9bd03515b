import { definitionsOf } from '../../../dashboard/layout.js';
import type { Rule } from '../../rule.js';

const MOST_SLICES = 8;
const PIE = 'type: pieChart\npromql: sum by (job) (up)';

export const pieSlices: Rule = {
  id: 'style/pie-slices',
  level: 'info',
  why: `Past ${MOST_SLICES} slices, a bar chart is easier to read than a pie.`,
  example: {
    in: 'widget',
    wrong: `${PIE}\nraw: { definition: { pieChart: { maxSlicesPerChart: 30 } } }`,
    right: PIE,
  },
  *check({ widgets }) {
    for (const { node, pointer } of definitionsOf(widgets, 'pieChart')) {
      const { maxSlicesPerChart = 0 } = node;
      if (maxSlicesPerChart <= MOST_SLICES) continue;
      const help = `Show at most ${MOST_SLICES}, or use a bar chart.`;
      yield {
        pointer: `${pointer}/maxSlicesPerChart`,
        message: `This pie may have ${maxSlicesPerChart} slices.`,
        help,
      };
    }
  },
};
