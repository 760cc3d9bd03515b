import type { ResultRow } from '../coralogix/dataprime.js';
import { samplesOf, type Series as MetricSeries } from '../coralogix/metrics.js';
import { outputsOf, type Projection } from '../dataprime/outputs.js';
import { parseDataprime } from '../dataprime/parse.js';
import { stringifyExactJson } from '../util/exact-json.js';
import { isObject } from '../util/json.js';

/** Numbers from any of the languages. */
export interface Series {
  labels: Record<string, string>;
  /** The metric, or the column that the numbers came from. */
  measure?: string;
  /** Rows without a time give points without one. */
  points: { seconds?: number; value: number }[];
}

const GROUPING_STAGES = new Set(['groupby', 'multigroupby', 'countby', 'top', 'bottom']);
/** As nanoseconds, the years 2001 to 2128. No count or duration on a dashboard is that large. */
const TIMESTAMP_NANOS = { from: 1e18, to: 5e18 };

export function seriesFromMetrics(found: MetricSeries[]): Series[] {
  return found.flatMap((series) => {
    const { __name__: measure, ...labels } = series.metric;
    const points = samplesOf(series)
      .map(([seconds, text]) => ({ seconds, value: Number(text.replace('Inf', 'Infinity')) }))
      .filter(({ value }) => !Number.isNaN(value));
    return points.length > 0 ? [{ labels, measure, points }] : [];
  });
}

/** A row's time places it, its numbers are measures, and the rest are labels. `groups` are labels whatever they hold. */
export function seriesFromRows(rows: ResultRow[], query: string, groups: string[]): Series[] {
  const roles = rolesIn(query);
  const series = new Map<string, Series>();
  for (const { userData } of rows) {
    const leaves = leavesOf(userData);
    const time = leaves.find(
      ([name, value]) => roles.get(name) !== 'aggregate' && secondsOf(value) !== undefined,
    );
    const others = leaves.filter((leaf) => leaf !== time);
    const isMeasure = ([name, value]: Leaf): boolean =>
      !groups.includes(name) &&
      roles.get(name) !== 'key' &&
      (isNumber(value) || roles.get(name) === 'aggregate');
    const labels = Object.fromEntries(
      others.filter((leaf) => !isMeasure(leaf)).map(([name, value]) => [name, textOf(value)]),
    );
    for (const [measure, value] of others.filter(isMeasure)) {
      if (value === null || Number.isNaN(Number(value))) continue;
      const key = JSON.stringify([measure, labels]);
      const one = series.get(key) ?? { labels, measure, points: [] };
      one.points.push({ seconds: secondsOf(time?.[1]), value: Number(value) });
      series.set(key, one);
    }
  }
  for (const { points } of series.values())
    points.sort((a, b) => (a.seconds ?? 0) - (b.seconds ?? 0));
  return [...series.values()];
}

/** A status code that is grouped by looks like a measure in the rows. Only the query tells them apart. */
function rolesIn(query: string): Map<string, string> {
  const stage = parseDataprime(query).root?.stages.findLast((each): each is Projection =>
    GROUPING_STAGES.has(each.kind),
  );
  return new Map((stage ? outputsOf(stage) : []).map(({ keys, role }) => [keys.join('.'), role]));
}

type Leaf = [name: string, value: unknown];

export function leavesOf(value: unknown, keys: string[] = []): Leaf[] {
  if (!isObject(value)) return [[keys.join('.'), value]];
  return Object.entries(value).flatMap(([key, child]) => leavesOf(child, [...keys, key]));
}

export const isNumber = (value: unknown): value is number | bigint =>
  typeof value === 'number' || typeof value === 'bigint';

/** Unix seconds, if the value is a timestamp. */
export function secondsOf(value: unknown): number | undefined {
  if (isNumber(value)) {
    const isTime = value >= TIMESTAMP_NANOS.from && value < TIMESTAMP_NANOS.to;
    return isTime ? Number(BigInt(value) / 1_000_000n) / 1000 : undefined;
  }
  if (typeof value !== 'string' || !/^\d{4}-\d\d-\d\dT\d\d:\d\d/.test(value)) return undefined;
  // Coralogix leaves the zone out, and means UTC.
  return Date.parse(/(Z|[+-]\d\d:?\d\d)$/.test(value) ? value : `${value}Z`) / 1000 || undefined;
}

export const textOf = (value: unknown): string =>
  typeof value === 'string' ? value : stringifyExactJson(value ?? null);
