import { compileRe2 } from '../../util/regex.js';
import type { Matcher, Selector } from '../ast.js';
import { labelValue, NAME } from './labels.js';
import type { Labels, Samples } from './series.js';
import { isStale } from './staleness.js';

const LOOKBACK_MILLISECONDS = 5 * 60_000;

export function labelsTest({ metric, matchers }: Selector): (labels: Labels) => boolean {
  const tests = matchers.map((matcher) => ({
    name: matcher.label.text,
    accepts: valueTest(matcher),
  }));
  return (labels) =>
    (!metric || labels[NAME] === metric.text) &&
    tests.every(({ name, accepts }) => accepts(labelValue(labels, name)));
}

function valueTest({ operator, value: { value: wanted } }: Matcher): (value: string) => boolean {
  const isPositive = operator.startsWith('=');
  if (!operator.endsWith('~')) return (value) => (value === wanted) === isPositive;
  const regex = compileRe2(wanted);
  const verdicts = new Map<string, boolean>();
  return (value) => {
    const matches = verdicts.get(value) ?? regex.matches(value);
    verdicts.set(value, matches);
    return matches === isPositive;
  };
}

/** How many of the rising `times` are before `time`. */
export function countBefore(times: ArrayLike<number>, time: number): number {
  let low = 0;
  let high = times.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((times[middle] ?? Infinity) < time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The index of the sample that an instant selector sees at `time`. */
export function currentIndex({ times, values }: Samples, time: number): number | undefined {
  const index = countBefore(times, time + 1) - 1;
  const isRecent = (times[index] ?? -Infinity) >= time - LOOKBACK_MILLISECONDS;
  return isRecent && !isStale(values, index) ? index : undefined;
}

export function hasSampleBetween({ times }: Samples, start: number, end: number): boolean {
  return countBefore(times, start) < countBefore(times, end + 1);
}
