import type { WidgetBodies } from '../../dashboard/widgets/index.js';
import type { ClassicType } from '../format.js';
import { barChart } from './bar-chart.js';
import type { WidgetCompiler } from './compiler.js';
import { dataTable } from './data-table.js';
import { gauge } from './gauge.js';
import { hexagon } from './hexagon.js';
import { horizontalBarChart } from './horizontal-bar-chart.js';
import { lineChart } from './line-chart.js';
import { markdown } from './markdown.js';
import { pieChart } from './pie-chart.js';

export const COMPILERS: { [Type in ClassicType]: WidgetCompiler<WidgetBodies[Type]> } = {
  gauge,
  hexagon,
  lineChart,
  barChart,
  horizontalBarChart,
  pieChart,
  dataTable,
  markdown,
};

export const isClassicType = (type: string): type is ClassicType => Object.hasOwn(COMPILERS, type);
