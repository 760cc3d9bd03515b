import type { BarChart } from '../../dashboard/model.js';
import { barSettings, barsAreOverTime, requireStackable } from '../chart-keys.js';
import { displayKeysOf } from '../display-keys.js';
import { mergePatch } from '../draft.js';
import { templateOf } from '../templates.js';
import { BAR_KEYS, withOneQuery, type WidgetCompiler } from './compiler.js';
import { groupedChart } from './parts.js';

export const barChart: WidgetCompiler<BarChart> = {
  keys: [...BAR_KEYS, 'reduce', ...displayKeysOf('barChart')],
  namesSeries: true,
  compile: withOneQuery((widget, query, context) => {
    const overTime = barsAreOverTime(widget.node, query);
    const template = overTime
      ? { ...templateOf('barChart'), xAxis: { timeBuckets: { auto: {} } } }
      : templateOf('barChart');
    requireStackable(widget, query, context, 1);
    return mergePatch<BarChart>(template, {
      ...groupedChart(widget, query, context, overTime ? 'range' : 'instant'),
      ...barSettings(widget),
    });
  }),
};
