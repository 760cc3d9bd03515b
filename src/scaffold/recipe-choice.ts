import type { Metric, MetricUnit } from '../telemetry/snapshot.js';
import type { Topic } from './answers.js';

/** A recipe that suits the telemetry, with its parameters. */
export interface RecipeChoice {
  use: string;
  with: Record<string, unknown>;
  topic?: Topic;
  /** From 0 to 100: how much its widgets matter. */
  rank: number;
  /** Titles to leave out. */
  without?: string[];
}

export const PLAN_UNITS: Record<MetricUnit, string> = {
  nanoseconds: 'nanoseconds',
  microseconds: 'microseconds',
  milliseconds: 'milliseconds',
  seconds: 'seconds',
  bytes: 'bytesIec',
  ratio: 'ratio',
  percent: 'percent',
};

/** The first label whose name fits, trying the patterns in order. */
export function labelLike({ labels, match }: Metric, ...patterns: RegExp[]): string | undefined {
  const names = Object.keys(labels).filter((name) => !(name in match));
  return patterns.map((pattern) => names.find((name) => pattern.test(name))).find(Boolean);
}

/** The metric whose name fits the earliest pattern, preferring one that has seen use. */
export function metricLike(metrics: Metric[], ...patterns: RegExp[]): Metric | undefined {
  const fitting = patterns.flatMap((pattern) => metrics.filter(({ name }) => pattern.test(name)));
  return fitting.find(({ idle }) => !idle) ?? fitting[0];
}

export const replicaLabel = (metric: Metric): string[] => {
  const label = labelLike(
    metric,
    /^(k8s_)?pod(_name)?$/,
    /^(service_)?instance(_id)?$/,
    /^host(_name)?$/,
  );
  return label ? [label] : [];
};

/** Free of the noise that binary fractions leave. */
export const tidyNumber = (number: number): number => Number(number.toPrecision(10));
