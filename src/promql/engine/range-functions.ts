import { failure } from './errors.js';
import { deviation, maximum, mean, minimum, preciseSum, quantile, variance } from './statistics.js';
import type { Window } from './window.js';

/** `parameters` are the call's scalar arguments, and `time` is that of the step. */
export type RangeFunction = (
  window: Window,
  parameters: number[],
  time: number,
) => number | undefined;

const first = (numbers: Float64Array): number => numbers[0] ?? NaN;
const last = (numbers: Float64Array): number => numbers[numbers.length - 1] ?? NaN;
const lastButOne = (numbers: Float64Array): number => numbers[numbers.length - 2] ?? NaN;

const needingTwo =
  (compute: RangeFunction): RangeFunction =>
  (window, parameters, time) =>
    window.values.length < 2 ? undefined : compute(window, parameters, time);

export const RANGE_FUNCTIONS = new Map<string, RangeFunction>([
  ['avg_over_time', ({ values }) => mean(values)],
  ['count_over_time', ({ values }) => values.length],
  ['last_over_time', ({ values }) => last(values)],
  ['max_over_time', ({ values }) => maximum(values)],
  ['min_over_time', ({ values }) => minimum(values)],
  ['present_over_time', () => 1],
  ['quantile_over_time', ({ values }, [fraction = NaN]) => quantile(values, fraction)],
  ['stddev_over_time', ({ values }) => deviation(values)],
  ['stdvar_over_time', ({ values }) => variance(values)],
  ['sum_over_time', ({ values }) => preciseSum(values)],
  [
    'changes',
    ({ values }) =>
      countPairs(values, (before, after) => before !== after && !Object.is(before, after)),
  ],
  ['resets', ({ values }) => countPairs(values, (before, after) => after < before)],
  [
    'delta',
    needingTwo((window) => (last(window.values) - first(window.values)) * extrapolation(window)),
  ],
  ['increase', needingTwo((window) => counterGrowth(window, 1))],
  ['rate', needingTwo((window) => counterGrowth(window, (window.end - window.start) / 1000))],
  ['idelta', needingTwo(({ values }) => last(values) - lastButOne(values))],
  ['irate', needingTwo(latestRate)],
  ['deriv', needingTwo((window) => fitLine(window, first(window.times)).slope)],
  ['predict_linear', needingTwo(predict)],
  ['holt_winters', smooth],
]);

function countPairs(
  values: Float64Array,
  counts: (before: number, after: number) => boolean,
): number {
  let count = 0;
  for (let index = 1; index < values.length; index++) {
    if (counts(values[index - 1] ?? NaN, values[index] ?? NaN)) count++;
  }
  return count;
}

function counterGrowth(window: Window, perSeconds: number): number {
  const { values } = window;
  let growth = last(values) - first(values);
  for (let index = 1; index < values.length; index++) {
    const before = values[index - 1] ?? NaN;
    if ((values[index] ?? NaN) < before) growth += before;
  }
  const spansSinceZero = growth > 0 && first(values) >= 0 ? first(values) / growth : Infinity;
  return growth * (extrapolation(window, spansSinceZero) / perSeconds);
}

/**
 * The factor from the time that the samples span to the whole window. A series that stops well short of an edge is
 * taken to last half an interval more, and a counter is not followed back past zero.
 */
function extrapolation({ times, start, end }: Window, spansSinceZero = Infinity): number {
  const span = (last(times) - first(times)) / 1000;
  const interval = span / (times.length - 1);
  const reach = (gap: number): number => (gap < interval * 1.1 ? gap : interval / 2);
  const gapBefore = (first(times) - start) / 1000;
  const sinceZero = span * spansSinceZero;
  return (
    (span +
      reach(sinceZero < gapBefore ? sinceZero : gapBefore) +
      reach((end - last(times)) / 1000)) /
    span
  );
}

function latestRate({ times, values }: Window): number {
  const growth =
    last(values) < lastButOne(values) ? last(values) : last(values) - lastButOne(values);
  return growth / ((last(times) - lastButOne(times)) / 1000);
}

/** Least squares, with the slope per second and the intercept at `origin`. */
function fitLine({ times, values }: Window, origin: number): { slope: number; intercept: number } {
  const level = first(values);
  if (values.every((value) => value === level)) {
    return Number.isFinite(level) ? { slope: 0, intercept: level } : { slope: NaN, intercept: NaN };
  }
  const seconds = times.map((time) => (time - origin) / 1000);
  const meanSecond = mean(seconds);
  const meanValue = mean(values);
  const covariance = preciseSum(
    seconds.map((x, index) => (x - meanSecond) * ((values[index] ?? NaN) - meanValue)),
  );
  const slope = covariance / preciseSum(seconds.map((x) => (x - meanSecond) ** 2));
  return { slope, intercept: meanValue - slope * meanSecond };
}

function predict(window: Window, [secondsAhead = NaN]: number[], time: number): number {
  const { slope, intercept } = fitLine(window, time);
  return intercept + slope * secondsAhead;
}

function smooth(
  { values }: Window,
  [levelFactor = NaN, trendFactor = NaN]: number[],
): number | undefined {
  requireFactor('smoothing', levelFactor);
  requireFactor('trend', trendFactor);
  if (values.length < 2) return undefined;
  let level = first(values);
  let trend = (values[1] ?? NaN) - level;
  for (const value of values.subarray(1)) {
    const next = levelFactor * value + (1 - levelFactor) * (level + trend);
    trend = trendFactor * (next - level) + (1 - trendFactor) * trend;
    level = next;
  }
  return level;
}

function requireFactor(name: string, factor: number): void {
  if (factor <= 0 || factor >= 1) {
    throw failure(`invalid ${name} factor ${factor}: it must be above 0 and below 1`);
  }
}
