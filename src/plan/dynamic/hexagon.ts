import type { WidgetsDynamic } from '../../dashboard/model.js';
import { requireGroups } from '../chart-keys.js';
import { CHART_KEYS, type WidgetCompiler } from '../widgets/compiler.js';
import { DYNAMIC_KEYS, numberFormat, visualizing } from './definition.js';
import { categoryFields, valueField } from './fields.js';
import { scaleOf } from './scale.js';

export const hexagon: WidgetCompiler<WidgetsDynamic> = {
  keys: [...CHART_KEYS, ...DYNAMIC_KEYS, 'min', 'max', 'thresholds'],
  namesSeries: false,
  compile: visualizing(({ widget, context }, source) => {
    requireGroups('Hexagons need something to stand for', widget, source.query, context);
    const hexagonBins = {
      valueField: valueField(source, context),
      categoryFields: categoryFields(source, context),
      ...numberFormat(widget),
      ...scaleOf(widget, context),
    };
    return { promqlType: 'instant', visualization: { hexagonBins } };
  }),
};
