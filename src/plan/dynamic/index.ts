import type { WidgetsDynamic } from '../../dashboard/model.js';
import type { WidgetType } from '../format.js';
import type { WidgetCompiler } from '../widgets/compiler.js';
import { barChart, horizontalBarChart } from './bars.js';
import { gauge } from './gauge.js';
import { geomap } from './geomap.js';
import { heatmap } from './heatmap.js';
import { hexagon } from './hexagon.js';
import { lineChart } from './line-chart.js';
import { pieChart } from './pie-chart.js';
import { table } from './table.js';

/** Text has no dynamic form, and the dynamic table is the type `table`. */
type DynamicType = Exclude<WidgetType, 'markdown' | 'dataTable'>;

export const DYNAMIC_COMPILERS: Record<DynamicType, WidgetCompiler<WidgetsDynamic>> = {
  gauge,
  hexagon,
  lineChart,
  barChart,
  horizontalBarChart,
  pieChart,
  table,
  heatmap,
  geomap,
};
