import { isCompact, kindOf, WIDGETS } from '../../../dashboard/widgets/index.js';
import type { Widget } from '../../../dashboard/model.js';
import type { Rule } from '../../rule.js';

const QUARTERS_PER_ROW = 4;
const USUAL_HEIGHT = 19;
const HEIGHT_FOR_GAUGES = 12;

export const row: Rule = {
  id: 'style/row',
  level: 'info',
  why: 'A row fits four gauges or two charts, and is 19 high; 12 is enough for gauges.',
  example: {
    in: 'plan',
    wrong:
      'sections:\n  - rows:\n      - { height: 5, widgets: [{ type: lineChart, promql: sum(up) }] }',
    right: 'sections:\n  - rows:\n      - { widgets: [{ type: lineChart, promql: sum(up) }] }',
  },
  *check({ rows }) {
    for (const { node, pointer } of rows) {
      const { widgets = [], appearance } = node;
      const quarters = widgets.reduce((sum, widget) => sum + (isCompact(widget) ? 1 : 2), 0);
      if (quarters > QUARTERS_PER_ROW) {
        const help = 'Put at most four gauges or two charts in a row.';
        yield { pointer, message: `This row is crowded with ${widgets.length} widgets.`, help };
      }
      const height = appearance?.height ?? USUAL_HEIGHT;
      if (height === USUAL_HEIGHT || widgets.every(isText)) continue;
      if (height === HEIGHT_FOR_GAUGES && widgets.every(isCompact)) continue;
      yield {
        pointer: `${pointer}/appearance/height`,
        message: `This row is ${height} high.`,
        help: `Rows of height ${USUAL_HEIGHT} line up with the rest.`,
      };
    }
  },
};

function isText(widget: Widget): boolean {
  const kind = kindOf(widget);
  return kind !== undefined && WIDGETS[kind].shows === 'text';
}
