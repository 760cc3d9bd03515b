import type { WidgetsGauge } from '../../dashboard/model.js';
import { mergePatch } from '../draft.js';
import { templateOf } from '../templates.js';
import { compileThresholds, rangeOf } from '../thresholds.js';
import { gaugeUnit } from '../units.js';
import { CHART_KEYS, withOneQuery, type WidgetCompiler } from './compiler.js';
import { valueWidget } from './parts.js';

export const gauge: WidgetCompiler<WidgetsGauge> = {
  keys: [...CHART_KEYS, 'min', 'max', 'thresholds'],
  namesSeries: false,
  compile: withOneQuery((widget, query, context) => {
    const { node } = widget;
    const range = rangeOf(node, compileThresholds(widget, context));
    // An arc means something only when the top of the range does.
    const hasArc = node.max !== undefined || node.unit === 'percent' || node.unit === 'ratio';
    return mergePatch<WidgetsGauge>(templateOf('gauge'), {
      ...valueWidget(widget, query, context),
      ...gaugeUnit(widget, range),
      arcDisplay: hasArc ? { valueArc: true, thresholdArc: true } : undefined,
      displaySeriesName: query.groups.length > 0,
    });
  }),
};
