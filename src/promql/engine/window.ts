import type { Budget } from './limits.js';
import { countBefore } from './select.js';
import type { Samples } from './series.js';
import { isStale } from './staleness.js';

/** The samples from `start` to `end`, both included, less staleness markers. There is at least one. */
export interface Window {
  times: Float64Array;
  values: Float64Array;
  start: number;
  end: number;
}

/** Cuts windows out of series. Each window is good only until the next is read, as they share memory. */
export class WindowReader {
  private times = new Float64Array(0);
  private values = new Float64Array(0);
  private lastSeries: Samples | undefined;
  private countedUpTo = 0;

  constructor(private readonly budget: Budget) {}

  read(samples: Samples, start: number, end: number): Window | undefined {
    const from = countBefore(samples.times, start);
    const to = countBefore(samples.times, end + 1);
    this.charge(samples, from, to);
    if (to - from > this.times.length) {
      this.times = new Float64Array(2 * (to - from));
      this.values = new Float64Array(2 * (to - from));
    }
    const { times, values } = this;
    const { times: storedTimes, values: storedValues } = samples;
    let length = 0;
    for (let index = from; index < to; index++) {
      const value = storedValues[index] ?? NaN;
      if (Number.isNaN(value) && isStale(storedValues, index)) continue;
      times[length] = storedTimes[index] ?? NaN;
      values[length++] = value;
    }
    if (length === 0) return undefined;
    return { times: times.subarray(0, length), values: values.subarray(0, length), start, end };
  }

  /** A sample that overlapping windows share counts once. */
  private charge(samples: Samples, from: number, to: number): void {
    this.budget.spendSamples(
      to - Math.max(from, samples === this.lastSeries ? this.countedUpTo : 0),
    );
    this.budget.spendTime(to - from);
    this.lastSeries = samples;
    this.countedUpTo = to;
  }
}
