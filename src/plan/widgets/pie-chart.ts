import type { WidgetsPieChart } from '../../dashboard/model.js';
import { requireGroups } from '../chart-keys.js';
import { displayKeysOf } from '../display-keys.js';
import { mergePatch } from '../draft.js';
import { templateOf } from '../templates.js';
import { CHART_KEYS, withOneQuery, type WidgetCompiler } from './compiler.js';
import { groupedChart } from './parts.js';

export const pieChart: WidgetCompiler<WidgetsPieChart> = {
  keys: [...CHART_KEYS, 'limit', 'colors', 'reduce', ...displayKeysOf('pieChart')],
  namesSeries: true,
  compile: withOneQuery((widget, query, context) => {
    requireGroups('A pie chart needs something to slice by', widget, query, context);
    const showLegend = widget.node.legend !== false;
    return mergePatch<WidgetsPieChart>(templateOf('pieChart'), {
      ...groupedChart(widget, query, context, 'instant'),
      showLegend,
      maxSlicesPerChart: widget.node.limit,
    });
  }),
};
