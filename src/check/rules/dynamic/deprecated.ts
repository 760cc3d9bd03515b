import { definitionsOf } from '../../../dashboard/layout.js';
import { valueAt } from '../../../util/pointer.js';
import type { Rule } from '../../rule.js';
import { LINES, promql, widget } from './examples.js';

const SUCCESSORS = {
  query: 'queryDefinitions',
  interpretation: 'visualization',
  'visualization/timeSeriesLines': 'timeSeriesLinesMulti',
  'visualization/stat/valueField': 'valueFields',
  'visualization/gauge/valueField': 'valueFields',
  'visualization/gauge/showInnerArc': 'arcDisplay.valueArc',
  'visualization/gauge/showOuterArc': 'arcDisplay.thresholdArc',
};

export const dynamicDeprecated: Rule = {
  id: 'dynamic/deprecated',
  level: 'info',
  why: 'The web app may rewrite an older form when the widget is opened, which then shows up as a change.',
  example: {
    in: 'jsonWidget',
    wrong: widget(promql('sum(up)', 'RANGE'), '"timeSeriesLines": {}'),
    right: widget(promql('sum(up)', 'RANGE'), LINES),
  },
  *check({ widgets }) {
    for (const { node, pointer } of definitionsOf(widgets, 'dynamic')) {
      for (const [path, successor] of Object.entries(SUCCESSORS)) {
        const value = valueAt(node, `/${path}`);
        if (!value || value === 'INTERPRETATION_UNSPECIFIED') continue;
        const message = `${path.split('/').at(-1)} is deprecated.`;
        yield { pointer: `${pointer}/${path}`, message, help: `Use ${successor}.` };
      }
    }
  },
};
