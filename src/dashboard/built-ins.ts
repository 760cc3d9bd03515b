import { timestampLiteral } from '../dataprime/literals.js';
import { formatDuration, parseDuration, rangeEndingAt, type TimeRange } from '../util/duration.js';
import type { Dashboard, TimeFrameSelect } from './model.js';

export const BUCKETS_PER_RANGE = 96;
const SCRAPE_INTERVAL = 15;
const MIN_RATE_INTERVAL = 60;

/** Assumed for JSON that sets no time frame. */
const DEFAULT_RANGE_SECONDS = 48 * 3600;

/** The range that a query is drawn over: its own time frame, or else the dashboard's. */
export function timeRangeOf(
  dashboard: Dashboard,
  own: TimeFrameSelect | undefined,
  now: Date,
): TimeRange {
  const { absoluteTimeFrame, relativeTimeFrame } =
    own?.absoluteTimeFrame || own?.relativeTimeFrame ? own : dashboard;
  const [start, end] = [
    new Date(absoluteTimeFrame?.from ?? NaN),
    new Date(absoluteTimeFrame?.to ?? NaN),
  ];
  return start < end
    ? { start, end }
    : rangeEndingAt(now, parseDuration(relativeTimeFrame ?? '') || DEFAULT_RANGE_SECONDS);
}

/** In whole seconds: the widget's own bucket if it sets one, or else a 96th of the range. */
export function intervalOf(rangeSeconds: number, bucket?: string): number {
  return Math.max(1, Math.round(parseDuration(bucket ?? '') || rangeSeconds / BUCKETS_PER_RANGE));
}

/** `__range`, `__interval` and `__rate_interval`, each also with `_s` and `_ms`. */
export function builtInValues(rangeSeconds: number, interval: number): Map<string, string> {
  const durations = {
    __range: Math.round(rangeSeconds),
    __interval: interval,
    __rate_interval: Math.max(interval + SCRAPE_INTERVAL, MIN_RATE_INTERVAL),
  };
  return new Map(
    Object.entries(durations).flatMap(([name, seconds]): [string, string][] => [
      [name, formatDuration(seconds)],
      [`${name}_s`, String(seconds)],
      [`${name}_ms`, String(seconds * 1000)],
    ]),
  );
}

/** DataPrime's `$p.timeRange.*`, as literals. */
export function timeRangeParameters(
  { start, end }: TimeRange,
  interval: number,
): Map<string, string> {
  return new Map([
    ['timeRange.startTime', timestampLiteral(start)],
    ['timeRange.endTime', timestampLiteral(end)],
    ['timeRange.suggestedInterval', formatDuration(interval)],
  ]);
}

export const BUILT_IN_NAMES = [...builtInValues(1, 1).keys()];
export const TIME_RANGE_NAMES = [...timeRangeParameters(rangeEndingAt(new Date(0), 1), 1).keys()];
