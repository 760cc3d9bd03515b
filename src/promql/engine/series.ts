export type Labels = Readonly<Record<string, string>>;

/** Times are Unix milliseconds, rising. */
export interface Samples {
  times: ArrayLike<number>;
  values: ArrayLike<number>;
}

/** `labels` has `__name__`. The samples are asked for late, so that a generated series costs nothing until it is read. */
export interface StoredSeries {
  labels: Labels;
  samples(): Samples;
}
