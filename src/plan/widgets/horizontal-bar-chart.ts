import type { HorizontalBarChart } from '../../dashboard/model.js';
import { mergePatch } from '../draft.js';
import { templateOf } from '../templates.js';
import { CHART_KEYS, withOneQuery, type WidgetCompiler } from './compiler.js';
import { groupedChart } from './parts.js';

export const horizontalBarChart: WidgetCompiler<HorizontalBarChart> = {
  keys: [...CHART_KEYS, 'min', 'max'],
  namesSeries: true,
  compile: withOneQuery((widget, query, context) => {
    const axis = { yAxisMin: widget.node.min, yAxisMax: widget.node.max };
    return mergePatch<HorizontalBarChart>(templateOf('horizontalBarChart'), {
      ...groupedChart(widget, query, context, 'instant'),
      ...axis,
    });
  }),
};
