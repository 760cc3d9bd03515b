import { failure } from './errors.js';
import { groupBy } from './labels.js';
import type { Budget } from './limits.js';
import type { Labels, Samples } from './series.js';

/** A number for each step. */
export type Scalar = Float64Array;

/** One series of a vector at every step, so that labels are worked on once and not once per step. */
export class Track {
  constructor(
    readonly labels: Labels,
    private readonly values: Float64Array,
    private readonly present: Uint8Array,
  ) {}

  has(step: number): boolean {
    return this.present[step] === 1;
  }

  at(step: number): number {
    return this.values[step] ?? NaN;
  }

  set(step: number, value: number): void {
    this.values[step] = value;
    this.present[step] = 1;
  }

  get isEmpty(): boolean {
    return !this.present.includes(1);
  }

  /** Shares its points with this one. */
  relabelled(labels: Labels): Track {
    return new Track(labels, this.values, this.present);
  }
}

const SAME_LABELS = 'vector cannot contain metrics with the same labelset';

/** The evenly spaced times, in milliseconds, at which an expression is evaluated. An instant query has one. */
export class Grid {
  constructor(
    readonly start: number,
    readonly interval: number,
    readonly steps: number,
    readonly budget: Budget,
  ) {}

  timeAt(step: number): number {
    return this.start + step * this.interval;
  }

  scalar(valueAt: (step: number) => number): Scalar {
    this.budget.spendSamples(this.steps);
    return new Float64Array(this.steps).map((_, step) => valueAt(step));
  }

  emptyTrack(labels: Labels): Track {
    this.budget.spendSamples(this.steps);
    return new Track(labels, new Float64Array(this.steps), new Uint8Array(this.steps));
  }

  /** It has a gap wherever `valueAt` gives undefined. */
  track(labels: Labels, valueAt: (step: number) => number | undefined): Track {
    const track = this.emptyTrack(labels);
    for (let step = 0; step < this.steps; step++) {
      const value = valueAt(step);
      if (value !== undefined) track.set(step, value);
    }
    return track;
  }

  map(
    source: Track,
    labels: Labels,
    change: (value: number, step: number) => number | undefined,
  ): Track {
    return this.track(labels, (step) =>
      source.has(step) ? change(source.at(step), step) : undefined,
    );
  }

  samplesOf(track: Track): Samples {
    const times = new Float64Array(this.steps);
    const values = new Float64Array(this.steps);
    let length = 0;
    for (let step = 0; step < this.steps; step++) {
      if (!track.has(step)) continue;
      times[length] = this.timeAt(step);
      values[length++] = track.at(step);
    }
    return { times: times.subarray(0, length), values: values.subarray(0, length) };
  }

  /** Those of `tracks` that have a point at the step. */
  presentAt(tracks: Track[], step: number): Track[] {
    this.budget.spendTime(tracks.length);
    return tracks.filter((track) => track.has(step));
  }

  /** Drops empty tracks and joins those with equal labels, which may take turns but never overlap. */
  merged(tracks: Track[], overlapMessage = SAME_LABELS): Track[] {
    return [...groupBy(nonEmpty(tracks), ({ labels }) => labels).values()].flatMap(
      ({ labels, members }) =>
        members.length === 1
          ? members
          : this.track(labels, (step) => {
              const [only, other] = this.presentAt(members, step);
              if (other) throw failure(overlapMessage);
              return only?.at(step);
            }),
    );
  }
}

export const nonEmpty = (tracks: Track[]): Track[] => tracks.filter((track) => !track.isEmpty);

/** After a range function or a minus sign, Prometheus refuses equal labels even if they never overlap in time. */
export function distinct(tracks: Track[]): Track[] {
  const kept = nonEmpty(tracks);
  if (groupBy(kept, ({ labels }) => labels).size < kept.length) throw failure(SAME_LABELS);
  return kept;
}
