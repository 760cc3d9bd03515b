import type { BarChart } from '../../dashboard/model.js';
import { mergePatch } from '../draft.js';
import { templateOf } from '../templates.js';
import { CHART_KEYS, withOneQuery, type WidgetCompiler } from './compiler.js';
import { groupedChart } from './parts.js';

/** Bars stand for the groups; with no groups, they stand for time buckets. */
export const barChart: WidgetCompiler<BarChart> = {
  keys: [...CHART_KEYS, 'min', 'max'],
  namesSeries: true,
  compile: withOneQuery((widget, query, context) => {
    const overTime = query.groups.length === 0;
    const template = overTime
      ? { ...templateOf('barChart'), xAxis: { timeBuckets: { auto: {} } } }
      : templateOf('barChart');
    const axis = { yAxisMin: widget.node.min, yAxisMax: widget.node.max };
    return mergePatch<BarChart>(template, {
      ...groupedChart(widget, query, context, overTime ? 'range' : 'instant'),
      ...axis,
    });
  }),
};
