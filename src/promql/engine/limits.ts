import { failure } from './errors.js';

export interface Limits {
  /** Samples that a query reads, plus the points that its parts compute. */
  samples: number;
  /** Steps after the first in a range query. */
  pointsPerSeries: number;
  pointsInResult: number;
  seconds: number;
}

export const LIMITS: Limits = {
  samples: 50_000_000,
  pointsPerSeries: 11_000,
  pointsInResult: 2_000_000,
  seconds: 10,
};

/** For values that a query writes. */
export const MAX_LABEL_LENGTH = 16_384;

const WORK_BETWEEN_CLOCK_READS = 10_000;

/** What one query has used of its limits. */
export class Budget {
  private samples = 0;
  private workUntilClockRead = 0;
  private readonly deadline: number;

  constructor(private readonly limits: Limits) {
    this.deadline = performance.now() + limits.seconds * 1000;
  }

  /** Called before memory is taken, so that a huge query is refused without being tried. */
  spendSamples(count: number): void {
    this.samples += count;
    if (this.samples > this.limits.samples) {
      throw failure(
        `query processing would load too many samples: the limit is ${this.limits.samples} samples`,
      );
    }
    this.spendTime(count);
  }

  spendTime(work: number): void {
    this.workUntilClockRead -= work + 1;
    if (this.workUntilClockRead > 0) return;
    this.workUntilClockRead = WORK_BETWEEN_CLOCK_READS;
    if (performance.now() >= this.deadline) {
      throw failure(`the query ran past the limit of ${this.limits.seconds} seconds`);
    }
  }

  requireResultFits(points: number): void {
    if (points <= this.limits.pointsInResult) return;
    throw failure(`the result is over the limit of ${this.limits.pointsInResult} points`);
  }
}
