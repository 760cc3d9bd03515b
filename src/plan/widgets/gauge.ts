import type { WidgetsGauge } from '../../dashboard/model.js';
import { displayKeysOf } from '../display-keys.js';
import { mergePatch } from '../draft.js';
import { templateOf } from '../templates.js';
import { compileThresholds, hasArc, rangeOf } from '../thresholds.js';
import { gaugeUnit } from '../units.js';
import { CHART_KEYS, withOneQuery, type WidgetCompiler } from './compiler.js';
import { valueWidget } from './parts.js';

export const gauge: WidgetCompiler<WidgetsGauge> = {
  keys: [...CHART_KEYS, 'min', 'max', 'thresholds', 'reduce', 'arc', ...displayKeysOf('gauge')],
  namesSeries: false,
  compile: withOneQuery((widget, query, context) => {
    const { node } = widget;
    const range = rangeOf(node, compileThresholds(widget, context));
    const hasOlderArcs = (node.innerArc ?? node.outerArc) !== undefined;
    const isDrawn = hasOlderArcs ? node.arc === true : hasArc(node);
    return mergePatch<WidgetsGauge>(templateOf('gauge'), {
      ...valueWidget(widget, query, context),
      ...gaugeUnit(widget, range),
      arcDisplay:
        isDrawn || node.arc === false ? { valueArc: isDrawn, thresholdArc: isDrawn } : undefined,
      displaySeriesName: query.groups.length > 0,
    });
  }),
};
