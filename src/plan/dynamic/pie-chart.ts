import type { WidgetsDynamic } from '../../dashboard/model.js';
import { legendTemplate, requireGroups } from '../chart-keys.js';
import { traced } from '../draft.js';
import { CHART_KEYS, type WidgetCompiler } from '../widgets/compiler.js';
import { DYNAMIC_KEYS, LEGEND, numberFormat, visualizing } from './definition.js';
import { categoryFields, valueField } from './fields.js';

export const pieChart: WidgetCompiler<WidgetsDynamic> = {
  keys: [...CHART_KEYS, ...DYNAMIC_KEYS, 'limit', 'colors'],
  namesSeries: true,
  compile: visualizing(({ widget, context }, source) => {
    const { node, pointer } = widget;
    requireGroups('A pie chart needs something to slice by', widget, source.query, context);
    const pie = {
      valueField: valueField(source, context),
      categoryFields: categoryFields(source, context),
      ...numberFormat(widget),
      maxSlicesPerChart: traced(`${pointer}/limit`, node.limit),
      colorScheme: traced(`${pointer}/colors`, node.colors),
      groupNameTemplate: legendTemplate(widget),
      legend: { isVisible: node.legend !== false, ...LEGEND },
    };
    return { promqlType: 'instant', visualization: { pieChart: pie } };
  }),
};
