import { asList, asObject, at, own, type Json, type JsonObject } from '../../util/json.js';
import type { Override, Panel } from '../model.js';
import { defined, isOn, listIn, numberIn, textIn } from './values.js';

// Grafana rewrites its old panels as current ones when it opens them. So do we.

type Migration = (json: JsonObject) => Partial<Panel>;

export const MIGRATIONS: Record<string, Migration> = {
  graph,
  singlestat,
  'grafana-singlestat-panel': singlestat,
  'grafana-piechart-panel': (json) => ({
    ...singlestat({ valueName: 'current', ...json }),
    type: 'piechart',
  }),
  'table-old': oldTable,
  table: (json) => (json.styles ? oldTable(json) : {}),
  stat: earlyGauge,
  gauge: earlyGauge,
  bargauge: earlyGauge,
};

const REDUCERS: Record<string, string> = { current: 'lastNotNull', total: 'sum', avg: 'mean' };

function reduceOptions(valueName: Json | undefined, fields?: string): JsonObject {
  const name = textIn(valueName) ?? 'avg';
  return defined({ calcs: [own(REDUCERS, name) ?? name], fields });
}

function graph(json: JsonObject): Partial<Panel> {
  const [left = {}, right = {}] = listIn(json.yaxes);
  const unit = left.format ?? at(json, 'y_formats', 0);
  const stacking = isOn(json.percentage) ? 'percent' : 'normal';
  const lines = listIn(json.thresholds).map(({ value = null, colorMode, lineColor = null }) => ({
    value,
    color: colorMode === 'custom' ? lineColor : colorMode === 'warning' ? 'orange' : 'red',
  }));
  const mode = textIn(at(json, 'xaxis', 'mode')) ?? 'time';
  return {
    type: own({ series: 'bargauge', histogram: 'histogram' }, mode) ?? 'timeseries',
    options: { reduceOptions: reduceOptions(at(json, 'xaxis', 'values', 0) ?? 'total') },
    fieldConfig: defined({
      unit,
      min: left.min,
      max: left.max,
      decimals: json.decimals ?? left.decimals,
      noValue: json.nullPointMode === 'null as zero' ? '0' : undefined,
      thresholds: { steps: [{ value: null }, ...lines] },
      'custom.thresholdsStyle': { mode: 'line' },
      'custom.stacking': { mode: isOn(json.stack) ? stacking : 'none' },
      'custom.spanNulls': json.nullPointMode === 'connected',
      'custom.scaleDistribution': { type: (numberIn(left.logBase) ?? 1) > 1 ? 'log' : 'linear' },
    }),
    overrides: listIn(json.seriesOverrides).map((each) => seriesOverride(each, right)),
  };
}

function seriesOverride(override: JsonObject, rightAxis: JsonObject): Override {
  const { format = 'short', min = null, max = null } = rightAxis;
  const onRight = { unit: format, min, max, 'custom.axisPlacement': 'right' };
  return {
    matcher: matcherFor(override.alias),
    properties: defined({
      ...(numberIn(override.yaxis) === 2 && onRight),
      'custom.transform': override.transform,
      'custom.stacking': stackingOf(override.stack),
      'custom.hideFrom': isOn(override.hiddenSeries) ? { viz: true } : undefined,
    }),
  };
}

function stackingOf(stack: Json | undefined): JsonObject | undefined {
  if (stack === undefined) return undefined;
  return { mode: stack ? 'normal' : 'none', group: textIn(stack) ?? 'A' };
}

function matcherFor(pattern: Json | undefined): Override['matcher'] {
  const options = textIn(pattern) ?? '';
  return { id: /^\/.*\/\w*$/.test(options) ? 'byRegexp' : 'byName', options };
}

function singlestat(json: JsonObject): Partial<Panel> {
  const gauge = isOn(at(json, 'gauge', 'show')) ? asObject(json.gauge) : undefined;
  const isColored = gauge !== undefined || isOn(json.colorValue) || isOn(json.colorBackground);
  const isName = json.valueName === 'name';
  const suffix = textIn(json.postfix)?.trim();
  const isPlain = ['none', 'short', undefined].includes(textIn(json.format));
  return {
    type: gauge ? 'gauge' : 'stat',
    options: {
      reduceOptions: reduceOptions(isName ? 'current' : json.valueName, tableColumnOf(json)),
      colorMode: isColored ? 'value' : 'none',
      textMode: isName ? 'name' : 'auto',
    },
    fieldConfig: defined({
      unit: suffix && isPlain ? `suffix:${suffix}` : json.format,
      postfix: isPlain ? undefined : suffix,
      decimals: json.decimals,
      min: gauge?.minValue,
      max: gauge?.maxValue,
      noValue: json.nullText,
      thresholds: thresholdsOf(textIn(json.thresholds)?.split(',') ?? [], json.colors),
      mappings: mappingsOf(json),
    }),
  };
}

/** The column is saved also when no query gives a table, and then means nothing. */
function tableColumnOf({ tableColumn, targets }: JsonObject): string | undefined {
  const isTable = listIn(targets).some(({ format }) => format === 'table');
  return isTable ? textIn(tableColumn) : undefined;
}

/** There is one more colour than there are numbers. */
function thresholdsOf(numbers: Json[], colors: Json | undefined): JsonObject {
  const values = [null, ...numbers.flatMap((each) => numberIn(each) ?? [])];
  return { steps: values.map((value, index) => ({ value, color: asList(colors)[index] ?? null })) };
}

function mappingsOf({ mappingType, valueMaps, rangeMaps }: JsonObject): Json[] {
  const isRanges = numberIn(mappingType) === 2;
  return listIn(isRanges ? rangeMaps : valueMaps).map((map) => ({
    ...map,
    type: isRanges ? 2 : 1,
  }));
}

/** The first style that matches a column wins, whereas the last override does. */
function oldTable(json: JsonObject): Partial<Panel> {
  const overrides = listIn(json.styles).map((style) => ({
    matcher: matcherFor(style.pattern),
    properties: {
      displayName: textIn(style.alias) ?? null,
      unit: style.type === 'number' ? (style.unit ?? null) : null,
      decimals: style.type === 'number' ? (style.decimals ?? null) : null,
      mappings: style.type === 'string' ? mappingsOf(style) : [],
      thresholds: thresholdsOf(asList(style.thresholds), style.colors),
      'custom.cellOptions': { type: style.colorMode ? 'color-text' : 'auto' },
      'custom.hidden': style.type === 'hidden',
    },
  }));
  const isAggregated = json.transform === 'timeseries_aggregations';
  return {
    type: 'table',
    overrides: overrides.reverse(),
    ...(isAggregated && { transformations: [{ id: 'reduce', options: {} }] }),
  };
}

function earlyGauge(json: JsonObject): Partial<Panel> {
  const fieldOptions = asObject(at(json, 'options', 'fieldOptions'));
  if (!fieldOptions || at(json, 'options', 'reduceOptions')) return {};
  const { defaults, thresholds, mappings, ...reduce } = fieldOptions;
  const config = { ...defined({ thresholds, mappings }), ...asObject(defaults) };
  const steps = Array.isArray(config.thresholds) && { thresholds: { steps: config.thresholds } };
  return {
    options: { ...asObject(json.options), reduceOptions: reduce },
    fieldConfig: { ...config, ...steps },
  };
}
