import type { WidgetsDynamic } from '../../dashboard/model.js';
import { lineSettings, seriesSettings } from '../chart-keys.js';
import { seriesName } from '../series.js';
import { LINE_KEYS, type WidgetCompiler } from '../widgets/compiler.js';
import { DYNAMIC_KEYS, LEGEND, numberFormat, visualizing } from './definition.js';
import { timeSeriesFields } from './fields.js';

export const lineChart: WidgetCompiler<WidgetsDynamic> = {
  keys: [...LINE_KEYS, ...DYNAMIC_KEYS],
  namesSeries: true,
  compile: visualizing(({ widget: { node }, context }, _, sources) => ({
    promqlType: 'range',
    visualization: {
      // The web app rewrites timeSeriesLines to this, which would show as drift.
      timeSeriesLinesMulti: {
        queryDisplaySettings: sources.map((source) => ({
          queryId: source.id,
          ...timeSeriesFields(source, context),
          decimalPrecision: numberFormat(source).decimalPrecision,
          ...source.unit,
          ...seriesSettings(source),
          seriesNameTemplate: seriesName(source, source.query),
          yAxisMin: source.node.min,
          yAxisMax: source.node.max,
        })),
        ...lineSettings(node),
        legend: { isVisible: node.legend !== false, ...LEGEND },
      },
    },
  })),
};
