import { kindOf } from '../../../dashboard/widgets/index.js';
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
    for (const {
      node: { widgets = [], appearance },
      pointer,
    } of rows) {
      if (widgets.reduce((sum, widget) => sum + (isSmall(widget) ? 1 : 2), 0) > QUARTERS_PER_ROW) {
        const help = 'Put at most four gauges or two charts in a row.';
        yield { pointer, message: `This row is crowded with ${widgets.length} widgets.`, help };
      }
      const height = appearance?.height ?? USUAL_HEIGHT;
      const isText = widgets.every((widget) => kindOf(widget) === 'markdown');
      if (
        height !== USUAL_HEIGHT &&
        !isText &&
        !(height === HEIGHT_FOR_GAUGES && widgets.every(isSmall))
      ) {
        const help = `Rows of height ${USUAL_HEIGHT} line up with the rest.`;
        yield {
          pointer: `${pointer}/appearance/height`,
          message: `This row is ${height} high.`,
          help,
        };
      }
    }
  },
};

function isSmall({ definition = {} }: Widget): boolean {
  const { stat, statCard, gauge } = definition.dynamic?.visualization ?? {};
  return Boolean(definition.gauge ?? definition.markdown ?? stat ?? statCard ?? gauge);
}
