import { own } from '../../util/json.js';
import { Unconvertible } from '../grades.js';
import { barChart, barGauge, pie } from './categories.js';
import type { Converter } from './converter.js';
import { heatmap } from './heatmap.js';
import { lines } from './lines.js';
import { onlyShown } from './reducers.js';
import { hexagons, stat } from './stat.js';
import { table } from './table.js';

const states: Converter = (input) => {
  input.notes.lossy('Coralogix has no timeline of states, so they are drawn as lines.');
  return lines(input);
};

/** By the type of a Prometheus panel. */
const CONVERTERS: Record<string, Converter> = {
  timeseries: lines,
  stat,
  gauge: stat,
  bargauge: barGauge,
  barchart: barChart,
  piechart: pie,
  table,
  heatmap,
  'state-timeline': states,
  'status-history': states,
  'natel-discrete-panel': states,
  'flant-statusmap-panel': states,
  'grafana-polystat-panel': hexagons,
};

export const prometheusWidgets: Converter = (input) => {
  const { panel, queries } = input;
  const convert = own(CONVERTERS, panel.type);
  if (!convert) throw new Unconvertible(`Coralogix has no widget like ${panel.type}.`);
  // This format takes each bucket from the next, whatever the panel.
  return queries.some(({ format }) => format === 'heatmap')
    ? heatmap(input)
    : convert(onlyShown(input));
};
