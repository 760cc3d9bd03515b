import { definitionsOf } from '../../../dashboard/layout.js';
import { healthyEnd } from '../../gauge-meaning.js';
import type { Rule } from '../../rule.js';

export const reversedColors: Rule = {
  id: 'widget/reversed-colors',
  level: 'warning',
  why: 'A success gauge is green at the top and an error gauge red. Reversed, it looks healthy during an incident.',
  example: {
    in: 'widget',
    wrong:
      'title: Dead letters\ntype: gauge\npromql: sum(dead_letters)\nthresholds: { 0: red, 1: green }',
    right:
      'title: Dead letters\ntype: gauge\npromql: sum(dead_letters)\nthresholds: { 0: green, 1: red }',
  },
  *check({ widgets }) {
    for (const { node, widget, pointer } of definitionsOf(widgets, 'gauge')) {
      const healthy = healthyEnd(widget);
      if (!healthy) continue;
      const colors = (node.thresholds ?? [])
        .toSorted((a, b) => (a.from ?? 0) - (b.from ?? 0))
        .map(({ color }) => color);
      const [good = '', bad = ''] =
        healthy === 'top' ? [colors.at(-1), colors[0]] : [colors[0], colors.at(-1)];
      if (!/red|error|critical/.test(good) || !/green/.test(bad)) continue;
      yield {
        pointer: `${pointer}/thresholds`,
        message: `"${widget.title}" turns ${healthy === 'top' ? 'red' : 'green'} as it rises.`,
        help: `Put green at the ${healthy}.`,
      };
    }
  },
};
