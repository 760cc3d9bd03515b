import { UNITS } from '../../dashboard/units.js';
import { SCALES } from '../../plan/chart-keys.js';
import type { NumberKeys, PlanWidget, QuerySettings } from '../../plan/format.js';
import { FIELD_AGGREGATIONS } from '../../plan/query.js';
import { COLORS } from '../../plan/thresholds.js';
import { formatDuration, parseDuration } from '../../util/duration.js';
import { asList, asNumber, asObject, asString, at, type Json } from '../../util/json.js';
import { asField, wordFor } from './plan-words.js';

// The keys that classic and dynamic widgets hold in the same way.

type Body = Json | undefined;

export function textOf(query: Body): QuerySettings | undefined {
  const promql = asString(at(query, 'metrics', 'promqlQuery', 'value'));
  if (promql) return { promql };
  const dataprime = asString(at(query, 'dataprime', 'dataprimeQuery', 'text'));
  if (dataprime) return { dataprime };
  const logs = asObject(at(query, 'logs'));
  return logs && { lucene: asString(at(logs, 'luceneQuery', 'value')) ?? '' };
}

/** The member of a query that is named after its language. */
export const armOf = (query: Body): Body => Object.values(asObject(query) ?? {})[0];

export function timeOf(holder: Body): string | undefined {
  const seconds = parseDuration(asString(at(holder, 'timeFrame', 'relativeTimeFrame')) ?? '');
  return seconds ? formatDuration(seconds) : undefined;
}

export function numberKeysOf(body: Body): NumberKeys {
  const unit = at(body, 'unit');
  const customUnit = unit === 'UNIT_CUSTOM' ? asString(at(body, 'customUnit')) : undefined;
  return {
    unit: wordFor(UNITS, unit),
    customUnit,
    decimals: asNumber(at(body, 'decimal')) ?? asNumber(at(body, 'decimalPrecision')),
  };
}

const LIMITS = ['seriesCountLimit', 'maxBarsPerChart', 'maxSlicesPerChart', 'resultsPerPage'];

export function chartKeysOf(body: Body): QuerySettings {
  const limit = LIMITS.map((key) => at(body, key)).find((each) => each !== undefined);
  return {
    ...numberKeysOf(body),
    min: asNumber(at(body, 'min') ?? at(body, 'yAxisMin')),
    max: asNumber(at(body, 'max') ?? at(body, 'yAxisMax')),
    limit: Number(limit) || undefined,
    colors: asString(at(body, 'colorScheme')),
    scale: wordFor(SCALES, at(body, 'scaleType')),
    legend: asString(at(body, 'seriesNameTemplate') ?? at(body, 'groupNameTemplate')),
  };
}

export const flagOf = (value: Body): boolean | undefined =>
  typeof value === 'boolean' ? value : undefined;

const STACKS: Record<string, PlanWidget['stack']> = {
  STACKED_LINE_ABSOLUTE: true,
  STACKED_LINE_RELATIVE: 'percent',
};

export const lineKeysOf = (body: Body): PlanWidget => ({
  stack: STACKS[asString(at(body, 'stackedLine')) ?? ''],
  connectGaps: flagOf(at(body, 'connectNulls')),
});

export const legendShown = (body: Body): boolean | undefined =>
  flagOf(at(body, 'legend', 'isVisible'));

export function aggregateOf(aggregation: Body): string | undefined {
  const [kind, settings] = Object.entries(asObject(aggregation) ?? {})[0] ?? [];
  if (kind === 'count') return 'count';
  const field = asField(at(settings, 'observationField'));
  const percent = asNumber(at(settings, 'percent'));
  if (field && percent !== undefined) return `percentile(${Number(`${percent}e-2`)}, ${field})`;
  const name = wordFor(FIELD_AGGREGATIONS, kind);
  return field && name && `${name}(${field})`;
}

export function thresholdsOf(thresholds: Body): PlanWidget['thresholds'] {
  const bands = asList(thresholds).map((band) => {
    const color = wordFor(COLORS, at(band, 'color')) ?? asString(at(band, 'color')) ?? '';
    const label = asString(at(band, 'label'));
    return [
      String(asNumber(at(band, 'from')) ?? 0),
      label === undefined ? color : { color, label },
    ] as const;
  });
  return bands.length > 0 ? Object.fromEntries(bands) : undefined;
}

/** Without the keys that this type of widget cannot have. */
export const only = (keys: string[], node: PlanWidget): PlanWidget =>
  Object.fromEntries(Object.entries(node).filter(([key]) => keys.includes(key)));
