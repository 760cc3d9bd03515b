/** Each takes at least one value. */
export type Statistic = (values: Float64Array) => number;

/** Carries the rounding error of each addition along, as Prometheus does over time. */
export function preciseSum(values: Float64Array): number {
  let total = 0;
  let lost = 0;
  for (let index = 0; index < values.length; index++) {
    const value = values[index] ?? NaN;
    const next = total + value;
    lost += Math.abs(total) >= Math.abs(value) ? total - next + value : value - next + total;
    total = next;
  }
  return Number.isFinite(total) ? total + lost : total;
}

export const sum: Statistic = (values) => values.reduce((total, value) => total + value);

export function mean(values: Float64Array): number {
  const total = preciseSum(values);
  // Values whose sum overflows still have a mean.
  return Number.isFinite(total)
    ? total / values.length
    : sum(values.map((value) => value / values.length));
}

export function variance(values: Float64Array): number {
  let runningMean = 0;
  let squares = 0;
  for (let index = 0; index < values.length; index++) {
    const value = values[index] ?? NaN;
    const distance = value - runningMean;
    runningMean += distance / (index + 1);
    squares += distance * (value - runningMean);
  }
  return squares / values.length;
}

export const deviation: Statistic = (values) => Math.sqrt(variance(values));

// NaN wins only when there is nothing else.
export const minimum: Statistic = (values) =>
  values.reduce((least, value) => (value < least || Number.isNaN(least) ? value : least));
export const maximum: Statistic = (values) =>
  values.reduce((most, value) => (value > most || Number.isNaN(most) ? value : most));

/** The answer for a quantile that is not between 0 and 1. */
export function quantileOutOfRange(fraction: number): number | undefined {
  if (Number.isNaN(fraction)) return NaN;
  if (fraction < 0) return -Infinity;
  return fraction > 1 ? Infinity : undefined;
}

export function quantile(values: Float64Array, fraction: number): number {
  const outOfRange = quantileOutOfRange(fraction);
  if (outOfRange !== undefined) return outOfRange;
  // Prometheus ranks NaN below every number.
  const numbers = values.filter((value) => !Number.isNaN(value)).sort();
  const ranked = (rank: number): number => numbers[rank - (values.length - numbers.length)] ?? NaN;
  const position = fraction * (values.length - 1);
  const below = Math.floor(position);
  const weight = position - below;
  return ranked(below) * (1 - weight) + ranked(Math.min(below + 1, values.length - 1)) * weight;
}

/** A comparison for sorting that puts NaN last in both directions. */
export function byValue(direction: 'rising' | 'falling'): (a: number, b: number) => number {
  const sign = direction === 'rising' ? 1 : -1;
  return (a, b) =>
    Number(Number.isNaN(a)) - Number(Number.isNaN(b)) || sign * (Number(a > b) - Number(a < b));
}
