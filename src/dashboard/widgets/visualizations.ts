import { located, type Located } from '../layout.js';
import type { Visualization } from '../model.js';
import type { Display } from './description.js';
import {
  axisDisplay,
  plainDisplay,
  scaleDisplay,
  seriesLimitOf,
  type AxisSettings,
  type ScaleSettings,
} from './parts.js';

// How each visualization of a dynamic widget shows its values.

type Visuals = Required<Visualization>;
type DisplaysOf<Visual> = (visual: Located<Visual>) => Display[];

const onScale: DisplaysOf<ScaleSettings> = (visual) => [scaleDisplay(visual)];
const asBars: DisplaysOf<AxisSettings & { maxBarsPerChart?: number }> = (visual) => [
  axisDisplay(visual, visual.node.maxBarsPerChart),
];

const DISPLAYS: { [Name in keyof Visuals]: DisplaysOf<Visuals[Name]> } = {
  gauge: onScale,
  stat: onScale,
  hexagonBins: onScale,
  verticalBars: asBars,
  horizontalBars: asBars,
  verticalBarsMulti: asBars,
  horizontalBarsMulti: asBars,
  pieChart: (visual) => [plainDisplay(visual, visual.node.maxSlicesPerChart)],
  timeSeriesBars: (visual) => [axisDisplay(visual, visual.node.maxSlicesPerBar)],
  timeSeriesLines: (visual) => [axisDisplay(visual, seriesLimitOf(visual.node))],
  timeSeriesLinesMulti: ({ node, pointer }) =>
    located(node.queryDisplaySettings, `${pointer}/queryDisplaySettings`).map((settings) =>
      axisDisplay(settings, seriesLimitOf(settings.node)),
    ),
  statCard: (visual) => [plainDisplay(visual)],
  heatmap: (visual) => [plainDisplay(visual)],
  geomap: (visual) => [plainDisplay(visual)],
  // A table has units and thresholds for each column, not for a query.
  table: () => [],
};

export function visualizationDisplays({ node, pointer }: Located<Visualization>): Display[] {
  const names = Object.keys(DISPLAYS) as (keyof Visuals)[];
  return names.flatMap((name) => displaysOf(name, node[name], pointer));
}

function displaysOf<Name extends keyof Visuals>(
  name: Name,
  node: Visuals[Name] | undefined,
  base: string,
): Display[] {
  return node ? DISPLAYS[name]({ node, pointer: `${base}/${name}` }) : [];
}
