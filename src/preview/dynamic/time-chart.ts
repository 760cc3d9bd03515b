import type { TimeSeriesBars, TimeSeriesLinesMulti } from '../../dashboard/model.js';
import type { Plot } from '../../viewer/dynamic/series.js';
import { lineChartOf, timeBarsOf } from '../pictures/time-chart.js';
import type { Picture } from '../view.js';

// These say a visualization's settings in a classic chart's words.

export function linesOf(chart: TimeSeriesLinesMulti, plots: Plot[], notes: string[]): Picture {
  const queryDefinitions = plots.map(({ name, settings: { decimalPrecision, ...settings } }) => ({
    ...settings,
    name,
    decimal: decimalPrecision,
  }));
  // The chart finds a query's settings by its place among the definitions.
  const answers = plots.map(({ answer }, index) => ({
    ...answer,
    site: { ...answer.site, pointer: `/queryDefinitions/${index}` },
  }));
  const { stackedLine, connectNulls, legend } = chart;
  return lineChartOf({ queryDefinitions, stackedLine, connectNulls, legend }, answers, notes);
}

export function stackedBarsOf(chart: TimeSeriesBars, plots: Plot[], notes: string[]): Picture {
  const { decimalPrecision, seriesNameTemplate, maxSlicesPerBar, ...settings } = chart;
  const look = {
    ...settings,
    decimal: decimalPrecision,
    groupNameTemplate: seriesNameTemplate,
    seriesCountLimit: maxSlicesPerBar,
  };
  const [first] = plots;
  if (!first) return { kind: 'reasons', reasons: [] };
  const series = plots.flatMap(({ answer }) => answer.series);
  return timeBarsOf(look, { ...first.answer, series }, notes);
}
