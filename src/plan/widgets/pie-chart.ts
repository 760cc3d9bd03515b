import type { WidgetsPieChart } from '../../dashboard/model.js';
import type { Language } from '../../dashboard/queries.js';
import { mergePatch } from '../draft.js';
import { templateOf } from '../templates.js';
import { CHART_KEYS, withOneQuery, type WidgetCompiler } from './compiler.js';
import { groupedChart } from './parts.js';

const GROUPING_HELP: Record<Language, string> = {
  promql: 'Group the query, as in sum by (status) (...).',
  dataprime: 'Group the query, as in countby field, or name the field in groupBy.',
  lucene: 'Add groupBy, naming the field.',
};

export const pieChart: WidgetCompiler<WidgetsPieChart> = {
  keys: CHART_KEYS,
  namesSeries: true,
  compile: withOneQuery((widget, query, context) => {
    if (query.groups.length === 0 && query.readable && !widget.node.raw) {
      context.fail(
        query.text.pointer,
        'A pie chart needs something to slice by, and this query names no group.',
        GROUPING_HELP[query.language],
      );
    }
    const showLegend = widget.node.legend !== false;
    return mergePatch<WidgetsPieChart>(templateOf('pieChart'), {
      ...groupedChart(widget, query, context, 'instant'),
      showLegend,
    });
  }),
};
