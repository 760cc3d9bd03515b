// What `discover` found, as schemas/telemetry.schema.json defines it. Every list and map is sorted.

export type MetricType = 'counter' | 'gauge' | 'histogram' | 'summary';
export type MetricUnit =
  'nanoseconds' | 'microseconds' | 'milliseconds' | 'seconds' | 'bytes' | 'ratio' | 'percent';
export type Behaviour = 'zero' | 'constant' | 'rising' | 'moving';

/** A label or field. Its values are listed only where they are few and safe to commit. */
export interface Dimension {
  values?: string[];
  /** Whether it has values that are not listed. */
  more?: boolean;
  /** For a label that names replicas, whether there is more than one. */
  several?: boolean;
}

/** What picks a service's series of a metric; nothing if only the metric's name ties it to the service. */
export interface Scope {
  /** Labels and their exact values. */
  match: Record<string, string>;
  /** Labels and regexes for their values, such as the names of a workload's pods. */
  matchRegex?: Record<string, string>;
}

export interface Metric extends Scope {
  /** For a histogram or summary, without `_bucket`, `_sum` and `_count`. */
  name: string;
  type: MetricType;
  unit?: MetricUnit;
  /** The names that queries use. */
  series: string[];
  labels: Record<string, Dimension>;
  /** Whether every series was zero when it was looked at. */
  idle?: boolean;
  /** What its values did in the last three hours. Absent where too little was seen to tell. */
  behaviour?: Behaviour;
  /** Whether its labels come from only some of its series. */
  partial?: boolean;
}

export interface Field extends Dimension {
  /** A full keypath, such as `$d.a.b` or `$d['a.b']`. */
  path: string;
  types: string[];
}

export type Priority = 'high' | 'medium' | 'low';

export interface RowSource {
  /** From keypath to value: what picks this service's rows. */
  match: Record<string, string>;
  /** The cheapest tier that has them. */
  tier: 'frequent' | 'archive';
  /** The priorities of those in the archive. Absent if there is no archive, or that is not known. */
  archived?: Priority[];
  fields: Field[];
}

export interface SpanSource extends RowSource {
  /** A DataPrime condition that is true of a failed span, by the convention that these spans follow. */
  errorCondition?: string;
}

/** What the service's repository says. None of it proves that telemetry exists. */
export interface Hints {
  purpose?: string;
  applications: string[];
  subsystems: string[];
  environments: string[];
  queues: string[];
  metrics: { name: string; type?: MetricType }[];
}

export interface Snapshot {
  version: 1;
  service: string;
  metrics: Metric[];
  /** Whether the service may have metrics that could not be listed. */
  moreMetrics?: boolean;
  logs?: RowSource;
  spans?: SpanSource;
  hints?: Hints;
  /** Sentences on what could not be looked at, or was cut short. */
  gaps: string[];
}
