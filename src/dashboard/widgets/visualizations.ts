import { own } from '../../util/json.js';
import { located, type Located } from '../layout.js';
import type { Visualization } from '../model.js';
import type { Display, FieldUse, VisualizationTraits } from './description.js';
import {
  axisDisplay,
  plainDisplay,
  scaleDisplay,
  seriesLimitOf,
  type AxisSettings,
  type ScaleSettings,
} from './parts.js';
import { cardDisplay, columnDisplays, heatmapDisplay, mapDisplay } from './visual-displays.js';

// What each visualization of a dynamic widget makes of a result.

type Visuals = Required<Visualization>;
export type VisualizationName = keyof Visuals;

interface VisualizationDescription<Visual> extends Omit<VisualizationTraits, 'name'> {
  displays(visual: Located<Visual>): Display[];
}

const SINGLE_VALUE = { draws: 'value', wants: 'instant', needsNumber: true } as const;
const BY_CATEGORY = { draws: 'categories', wants: 'instant', needsNumber: true } as const;
const OVER_TIME = { draws: 'series', wants: 'range', needsNumber: true } as const;

const onScale = (visual: Located<ScaleSettings>): Display[] => [scaleDisplay(visual)];
const BARS: VisualizationDescription<AxisSettings & { maxBarsPerChart?: number }> = {
  ...BY_CATEGORY,
  displays: (visual) => [axisDisplay(visual, visual.node.maxBarsPerChart)],
};

const VISUALIZATIONS: { [Name in VisualizationName]: VisualizationDescription<Visuals[Name]> } = {
  gauge: { ...SINGLE_VALUE, displays: onScale },
  stat: { ...SINGLE_VALUE, displays: onScale },
  // A card can show text.
  statCard: { ...SINGLE_VALUE, needsNumber: false, displays: (visual) => [cardDisplay(visual)] },
  hexagonBins: { ...BY_CATEGORY, displays: onScale },
  verticalBars: BARS,
  horizontalBars: BARS,
  verticalBarsMulti: BARS,
  horizontalBarsMulti: BARS,
  pieChart: {
    ...BY_CATEGORY,
    displays: (visual) => [plainDisplay(visual, visual.node.maxSlicesPerChart)],
  },
  timeSeriesBars: {
    ...OVER_TIME,
    displays: (visual) => [axisDisplay(visual, visual.node.maxSlicesPerBar)],
  },
  timeSeriesLines: {
    ...OVER_TIME,
    displays: (visual) => [axisDisplay(visual, seriesLimitOf(visual.node))],
  },
  timeSeriesLinesMulti: {
    ...OVER_TIME,
    displays: ({ node, pointer }) =>
      located(node.queryDisplaySettings, `${pointer}/queryDisplaySettings`).map((settings) =>
        axisDisplay(settings, seriesLimitOf(settings.node)),
      ),
  },
  heatmap: { draws: 'grid', needsNumber: true, displays: (visual) => [heatmapDisplay(visual)] },
  geomap: { draws: 'map', needsNumber: false, displays: (visual) => [mapDisplay(visual)] },
  table: { draws: 'rows', wants: 'instant', needsNumber: false, displays: columnDisplays },
};

const NAMES = Object.keys(VISUALIZATIONS) as VisualizationName[];

export function visualizationTraits(node: Visualization = {}): VisualizationTraits | undefined {
  const name = NAMES.find((each) => node[each]);
  if (!name) return undefined;
  const { draws, wants, needsNumber } = VISUALIZATIONS[name];
  return { name, draws, wants, needsNumber };
}

export function visualizationDisplays({ node, pointer }: Located<Visualization>): Display[] {
  return NAMES.flatMap((name) => displaysOf(name, node[name], pointer));
}

function displaysOf<Name extends VisualizationName>(
  name: Name,
  node: Visuals[Name] | undefined,
  base: string,
): Display[] {
  return node ? VISUALIZATIONS[name].displays({ node, pointer: `${base}/${name}` }) : [];
}

/** A key means the same in every visualization that has it. */
const USES: Record<string, FieldUse> = {
  valueField: 'value',
  valueFields: 'value',
  primaryValue: 'value',
  aggregation: 'value',
  categoryFields: 'category',
  subCategoryFields: 'subcategory',
  temporalField: 'time',
  xAxisFields: 'x',
  yAxisFields: 'y',
  latitudeField: 'latitude',
  longitudeField: 'longitude',
  awsRegionField: 'region',
  columns: 'column',
  ruleScope: 'rule',
};

/** `path` leads from the visualization to one of its fields. */
export function useOfField(path: string): FieldUse {
  const keys = path.split('/');
  if (keys.includes('templateVariables')) return 'caption';
  return keys.map((key) => own(USES, key)).find(Boolean) ?? 'caption';
}
