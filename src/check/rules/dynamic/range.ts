import { displaysOf, placeOf } from '../../../dashboard/widgets/index.js';
import type { Rule } from '../../rule.js';
import { promql, widget } from './examples.js';

const gauge = (range: string): string => widget(promql('sum(up)'), `"gauge": { ${range} }`);

export const dynamicRange: Rule = {
  id: 'dynamic/range',
  level: 'warning',
  why: 'No value can be placed on a scale or an axis whose start is not below its end.',
  example: {
    in: 'jsonWidget',
    wrong: gauge('"min": 10, "max": 0'),
    right: gauge('"min": 0, "max": 10'),
  },
  *check({ widgets }) {
    for (const display of widgets
      .filter(({ node }) => node.definition?.dynamic)
      .flatMap(displaysOf)) {
      const { min, max } = display.scale ?? display.axis ?? {};
      if (min === undefined || max === undefined || min < max) continue;
      yield {
        pointer: display.scale ? placeOf(display, 'max') : `${display.pointer}/yAxisMax`,
        message: `The maximum (${max}) must be above the minimum (${min}).`,
        help: 'Raise the maximum, or lower the minimum.',
      };
    }
  },
};
