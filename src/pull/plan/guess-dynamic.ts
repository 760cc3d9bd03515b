import type { VisualizationName } from '../../dashboard/widgets/visualizations.js';
import { displayKeysIn } from '../../plan/display-keys.js';
import { DYNAMIC_COMPILERS } from '../../plan/dynamic/index.js';
import type { PlanMapping, PlanQuery, PlanWidget } from '../../plan/format.js';
import { GRADIENTS } from '../../plan/palette.js';
import {
  asList,
  asNumber,
  asObject,
  asString,
  at,
  type Json,
  type JsonObject,
} from '../../util/json.js';
import { stated } from './guess.js';
import { guessColumns } from './guess-columns.js';
import {
  aggregateOf,
  armOf,
  chartKeysOf,
  legendShown,
  lineKeysOf,
  only,
  textOf,
  thresholdsOf,
  timeOf,
} from './guess-query.js';
import { headingOf } from './guess-widget.js';
import { asColumn, asField, colorOf, oneOrMany, tierOf, wordFor } from './plan-words.js';

interface Reading {
  type: keyof typeof DYNAMIC_COMPILERS;
  /** The keys that only this visualization has. */
  keys?: (visual: JsonObject, query: PlanQuery) => PlanWidget;
  /** The list that says how each of several queries is drawn. */
  perQuery?: string;
}

const READINGS: Record<VisualizationName, Reading> = {
  gauge: { type: 'gauge', keys: () => ({ arc: true }) },
  stat: { type: 'gauge', keys: () => ({ arc: false }) },
  statCard: { type: 'gauge', keys: cardKeys },
  hexagonBins: { type: 'hexagon' },
  pieChart: { type: 'pieChart' },
  verticalBars: { type: 'barChart' },
  horizontalBars: { type: 'horizontalBarChart' },
  verticalBarsMulti: { type: 'barChart', perQuery: 'queryFieldSettings' },
  horizontalBarsMulti: { type: 'horizontalBarChart', perQuery: 'queryFieldSettings' },
  timeSeriesBars: {
    type: 'barChart',
    keys: (visual) => ({ stack: true, limit: asNumber(visual.maxSlicesPerBar) }),
  },
  timeSeriesLines: { type: 'lineChart', keys: lineKeysOf },
  timeSeriesLinesMulti: { type: 'lineChart', keys: lineKeysOf, perQuery: 'queryDisplaySettings' },
  heatmap: { type: 'heatmap', keys: heatmapKeys },
  geomap: { type: 'geomap', keys: mapKeys },
  table: { type: 'table', keys: (visual, query) => ({ columns: guessColumns(visual, query) }) },
};

/** Nothing, if it is no dynamic widget or its queries have no keys. */
export function guessDynamic(widget: JsonObject): PlanWidget | undefined {
  const body = at(widget, 'definition', 'dynamic');
  const visuals = at(body, 'visualization');
  const [name, reading] = Object.entries(READINGS).find(([each]) => at(visuals, each)) ?? [];
  const visual = name && asObject(at(visuals, name));
  if (!visual || !reading) return undefined;

  const { type, perQuery } = reading;
  const definitions = asList(at(body, 'queryDefinitions'));
  const queries = definitions.flatMap((definition) => {
    const own = asList(perQuery && visual[perQuery]).find(
      (each) => at(each, 'queryId') === at(definition, 'id'),
    );
    return guessQuery(definition, visual, asObject(own)) ?? [];
  });
  const [first] = queries;
  if (!first || queries.length !== (perQuery ? definitions.length : 1)) return undefined;

  const { id: queryId, name: queryName, ...query } = first;
  const chart = stated(chartKeysOf(visual));
  const keys = only(DYNAMIC_COMPILERS[type].keys, {
    ...(!perQuery && { ...query, queryId, queryName }),
    ...chart,
    legend: chart.legend ?? legendShown(visual),
    thresholds: thresholdsOf(visual.thresholds),
    stack: visual.subCategoryFields ? true : undefined,
    ...stated(reading.keys?.(visual, first) ?? {}),
    time: timeOf(body),
    queries: perQuery ? queries : undefined,
  });
  const id = asString(at(widget, 'id', 'value'));
  return { ...headingOf(widget), type, form: 'dynamic', id, ...keys };
}

/** `own` is what the visualization says about this query alone. */
function guessQuery(
  definition: Json,
  visual: JsonObject,
  own: JsonObject = {},
): PlanQuery | undefined {
  const query = at(definition, 'query');
  const spans = at(query, 'spans');
  const text = textOf(spans ? { logs: spans } : query);
  if (!text) return undefined;
  const arm = armOf(query);
  const drawn = { ...visual, ...own };
  const groups =
    text.lucene === undefined
      ? columnsAt(
          drawn,
          ['categoryFields', 'subCategoryFields', 'xAxisFields', 'yAxisFields'],
          text.promql,
        )
      : asList(at(arm, 'groupBy')).flatMap((field) => asField(field) ?? []);
  const values = text.dataprime ? columnsAt(drawn, ['valueField', 'valueFields']) : [];
  return stated<PlanQuery>({
    name: asString(at(definition, 'name')),
    id: asString(at(definition, 'id')),
    ...text,
    source: spans ? 'spans' : undefined,
    aggregate: aggregateOf(at(arm, 'aggregation', 0)),
    groupBy: groups.length > 0 ? oneOrMany(groups) : undefined,
    value: values.length > 0 ? oneOrMany(values) : undefined,
    ...chartKeysOf(own),
    legend: asString(own.seriesNameTemplate),
    tier: tierOf(arm),
    ...(text.promql && { editor: 'unset', promqlType: 'unset' }),
    ...displayKeysIn(asObject(definition) ?? {}, 'dynamic'),
  });
}

const columnsAt = (visual: JsonObject, keys: string[], promql?: string): string[] =>
  keys.flatMap((key) => visual[key] ?? []).flatMap((field) => asColumn(field, promql) ?? []);

function cardKeys({ colorLabelMapping: colors }: JsonObject): PlanWidget {
  const range = at(colors, 'range', 'minMax', 'custom');
  const mappings = asList(at(colors, 'value', 'sections')).map((section): [string, PlanMapping] => {
    const value = asString(at(section, 'value')) ?? '';
    const text = asString(at(section, 'mapTo')) ?? value;
    const color = colorOf(at(section, 'color'));
    return [value, color ? { text, color } : text];
  });
  if (mappings.length > 0) return { mappings: Object.fromEntries(mappings) };
  return {
    thresholds: thresholdsOf(at(colors, 'range', 'thresholds')),
    min: asNumber(at(range, 'min')),
    max: asNumber(at(range, 'max')),
    arc: false,
  };
}

function heatmapKeys({ colorRange, colorAxisMin, colorAxisMax }: JsonObject): PlanWidget {
  return {
    colors: wordFor(GRADIENTS, colorRange),
    min: asNumber(colorAxisMin),
    max: asNumber(colorAxisMax),
  };
}

function mapKeys(
  { config, aggregation, color }: JsonObject,
  { promql, dataprime }: PlanQuery,
): PlanWidget {
  return {
    latitude: asColumn(at(config, 'coordinateConfig', 'latitudeField'), promql),
    longitude: asColumn(at(config, 'coordinateConfig', 'longitudeField'), promql),
    region: asColumn(at(config, 'awsRegionConfig', 'awsRegionField'), promql),
    value: dataprime && asColumn(at(aggregation, 'sum', 'field')),
    colors: wordFor(GRADIENTS, at(color, 'colorRange')),
  };
}
