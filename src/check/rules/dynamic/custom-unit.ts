import type { Rule } from '../../rule.js';
import { promql, widget } from './examples.js';

const stat = (unit: string): string =>
  widget(promql('sum(up)'), `"stat": { "unit": "UNIT_${unit}", "customUnit": "pods" }`);

export const dynamicCustomUnit: Rule = {
  id: 'dynamic/custom-unit',
  level: 'warning',
  why: '`customUnit` is shown only when `unit` is `UNIT_CUSTOM`.',
  example: { in: 'jsonWidget', wrong: stat('UNSPECIFIED'), right: stat('CUSTOM') },
  *check({ widgets }) {
    const displays = widgets
      .filter(({ node }) => node.definition?.dynamic)
      .flatMap((widget) => widget.displays);
    for (const { unit, customUnit, pointer } of displays) {
      if (!customUnit?.trim() || unit === 'UNIT_CUSTOM') continue;
      yield {
        pointer: `${pointer}/customUnit`,
        message: `The custom unit "${customUnit}" is not shown.`,
        help: 'Set "unit": "UNIT_CUSTOM", or remove customUnit.',
      };
    }
  },
};
