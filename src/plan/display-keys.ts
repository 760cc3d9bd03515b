import type { Located } from '../dashboard/layout.js';
import { asList, at, own, type Json, type JsonObject } from '../util/json.js';
import { mergePatch, traced, type Draft } from './draft.js';
import type { DefaultsKind, DisplayKeys, QueryDisplayKeys } from './format.js';

// Keys that each stand for one setting of a widget. `build` and `pull` read the same table.

type Stated = DisplayKeys & QueryDisplayKeys;
export type DisplayKey = keyof Stated;
/** `dynamic` stands for each query of a dynamic widget. */
type Kind = DefaultsKind | 'dynamic';

interface Setting {
  key: DisplayKey;
  kinds: Kind[];
  /** Where the value goes, with dots between the keys. */
  path: string;
  /** The plan's word for each value of an enum. */
  words?: Record<string, string>;
  /** The members of a one-of, of which the value names one. */
  arms?: string[];
}

/** `twoLine` stands for PREFIX_TWO_LINE, and `unset` for PREFIX_UNSPECIFIED. */
function enumWords(prefix: string, ...words: string[]): Record<string, string> {
  const endingOf = (word: string): string =>
    word === 'unset' ? 'UNSPECIFIED' : word.replace(/[A-Z]/g, '_$&').toUpperCase();
  return Object.fromEntries(words.map((word) => [word, `${prefix}_${endingOf(word)}`]));
}

const VALUES: Kind[] = ['gauge', 'hexagon'];
const BARS: Kind[] = ['barChart', 'horizontalBarChart'];
const GROUPED: Kind[] = [...BARS, 'pieChart'];
const CHARTS: Kind[] = [...VALUES, ...GROUPED, 'lineChart'];
const ONE_QUERY: Kind[] = [...VALUES, ...GROUPED, 'dataTable', 'dynamic'];

const SETTINGS: Setting[] = [
  { key: 'innerArc', kinds: ['gauge'], path: 'showInnerArc' },
  { key: 'outerArc', kinds: ['gauge'], path: 'showOuterArc' },
  { key: 'showRange', kinds: ['gauge'], path: 'showMinMax' },
  { key: 'showNames', kinds: ['gauge'], path: 'displaySeriesName' },
  {
    key: 'thresholdType',
    kinds: VALUES,
    path: 'thresholdType',
    words: enumWords('THRESHOLD_TYPE', 'absolute', 'relative'),
  },
  {
    key: 'thresholdBy',
    kinds: ['gauge'],
    path: 'thresholdBy',
    words: enumWords('THRESHOLD_BY', 'value', 'background'),
  },
  {
    key: 'legendBy',
    kinds: VALUES,
    path: 'legendBy',
    words: enumWords('LEGEND_BY', 'thresholds', 'groups'),
  },
  {
    key: 'legendPlacement',
    kinds: CHARTS,
    path: 'legend.placement',
    words: enumWords('LEGEND_PLACEMENT', 'auto', 'bottom', 'side', 'hidden'),
  },
  {
    key: 'legendColumns',
    kinds: CHARTS,
    path: 'legend.columns',
    words: enumWords('LEGEND_COLUMN', 'min', 'max', 'sum', 'avg', 'last', 'name'),
  },
  { key: 'legendByQuery', kinds: CHARTS, path: 'legend.groupByQuery' },
  {
    key: 'tooltip',
    kinds: ['lineChart'],
    path: 'tooltip.type',
    words: enumWords('TOOLTIP_TYPE', 'all', 'single'),
  },
  { key: 'tooltipLabels', kinds: ['lineChart'], path: 'tooltip.showLabels' },
  {
    key: 'rowStyle',
    kinds: ['dataTable'],
    path: 'rowStyle',
    words: enumWords('ROW_STYLE', 'oneLine', 'twoLine', 'condensed', 'json', 'list'),
  },
  { key: 'sortBy', kinds: BARS, path: 'sortBy', words: enumWords('SORT_BY_TYPE', 'value', 'name') },
  {
    key: 'colorBy',
    kinds: BARS,
    path: 'colorsBy',
    arms: ['groupBy', 'stack', 'aggregation', 'query', 'category'],
  },
  {
    key: 'axisBy',
    kinds: ['horizontalBarChart'],
    path: 'yAxisViewBy',
    arms: ['category', 'value'],
  },
  { key: 'showValues', kinds: ['horizontalBarChart'], path: 'displayOnBar' },
  { key: 'showValues', kinds: ['pieChart'], path: 'labelDefinition.showValue' },
  { key: 'showNames', kinds: ['pieChart'], path: 'labelDefinition.showName' },
  { key: 'showPercentages', kinds: ['pieChart'], path: 'labelDefinition.showPercentage' },
  { key: 'showLabels', kinds: ['pieChart'], path: 'labelDefinition.isVisible' },
  { key: 'showTotal', kinds: ['pieChart'], path: 'showTotal' },
  { key: 'minSlice', kinds: ['pieChart'], path: 'minSlicePercentage' },
  { key: 'stackLimit', kinds: BARS, path: 'stackDefinition.maxSlicesPerBar' },
  { key: 'stackLimit', kinds: ['pieChart'], path: 'stackDefinition.maxSlicesPerStack' },
  { key: 'stackLegend', kinds: GROUPED, path: 'stackDefinition.stackNameTemplate' },
  { key: 'fullNumbers', kinds: [...VALUES, ...GROUPED, 'query'], path: 'decimalPrecision' },
  { key: 'hashColors', kinds: [...GROUPED, 'query'], path: 'hashColors' },
  { key: 'visible', kinds: ['query'], path: 'isVisible' },
  { key: 'buckets', kinds: ['query'], path: 'resolution.bucketsPresented' },
  { key: 'maxPoints', kinds: ['query'], path: 'intervalResolution.auto.maximumDataPoints' },
  { key: 'minInterval', kinds: ['query'], path: 'intervalResolution.auto.minimumInterval' },
  {
    key: 'limitBy',
    kinds: ['query'],
    path: 'query.metrics.seriesLimitType',
    words: enumWords('METRICS_SERIES_LIMIT_TYPE_BY', 'seriesCount', 'pointCount'),
  },
  {
    key: 'editor',
    kinds: [...ONE_QUERY, 'query'],
    path: 'query.metrics.editorMode',
    words: enumWords('METRICS_QUERY_EDITOR_MODE', 'text', 'builder', 'unset'),
  },
  {
    key: 'promqlType',
    kinds: ONE_QUERY,
    path: 'query.metrics.promqlQueryType',
    words: enumWords('PROM_QL_QUERY_TYPE', 'instant', 'range', 'unset'),
  },
];

export const DISPLAY_KEYS: DisplayKey[] = [...new Set(SETTINGS.map(({ key }) => key))];

const settingsOf = (kind: Kind): Setting[] => SETTINGS.filter(({ kinds }) => kinds.includes(kind));

export const displayKeysOf = (kind: Kind): DisplayKey[] => settingsOf(kind).map(({ key }) => key);

/** Applied after `defaults`, which thereby give way. */
export function withDisplayKeys<T>(
  draft: Draft<T>,
  kind: Kind,
  { node, pointer }: Located<Stated & { promql?: string }>,
): Draft<T> {
  return settingsOf(kind).reduce((result, setting) => {
    const stated = node[setting.key];
    // A query in another language may inherit a PromQL key from its widget.
    const applies = node.promql !== undefined || !setting.path.startsWith('query.metrics');
    if (stated === undefined || !applies) return result;
    const value = traced(`${pointer}/${setting.key}`, written(setting, stated));
    const patch = setting.path
      .split('.')
      .reduceRight<object>((inner, key) => ({ [key]: inner }), value);
    return mergePatch<T>(result, patch as Draft<T>);
  }, draft);
}

function written({ words, arms }: Setting, stated: Json): Json {
  if (arms) return Object.fromEntries(arms.map((arm) => [arm, arm === stated ? {} : null]));
  if (!words) return stated;
  const valueOf = (word: Json): Json => (typeof word === 'string' && own(words, word)) || word;
  return Array.isArray(stated) ? stated.map(valueOf) : valueOf(stated);
}

/** The keys that say what this widget's definition, or this query, holds. */
export function displayKeysIn(body: JsonObject, kind: Kind): Stated {
  const entries = settingsOf(kind).map((setting) => [
    setting.key,
    read(setting, at(body, ...setting.path.split('.'))),
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Stated;
}

function read({ words, arms }: Setting, value: Json | undefined): Json | undefined {
  if (arms) return arms.find((arm) => at(value, arm));
  if (!words) return value;
  const wordOf = (each: Json | undefined): string | undefined =>
    Object.keys(words).find((word) => words[word] === each);
  return Array.isArray(value) ? asList(value).flatMap((each) => wordOf(each) ?? []) : wordOf(value);
}
