import { parseDuration } from '../util/duration.js';
import { UsageError } from '../source/findings/errors.js';
import { isReplicaLabel } from '../telemetry/service-keys.js';
import type { Dimension, Snapshot } from '../telemetry/snapshot.js';

export const AUDIENCES = ['on-call', 'product', 'capacity', 'customer-success'] as const;
export const TOPICS = ['errors', 'latency', 'traffic', 'saturation'] as const;
export type Audience = (typeof AUDIENCES)[number];
export type Topic = (typeof TOPICS)[number];

export interface Targets {
  /** In percent. */
  success?: number;
  /** For the 95th percentile, in seconds. */
  latency?: number;
  /** The same for the 99th. */
  p99?: number;
  /** The least that is healthy, in requests a second. */
  throughput?: number;
}

/** The six questions. */
export interface Answers {
  audience: Audience;
  time: string;
  /** Labels, or keypaths of logs, that viewers can filter by. */
  slice: string[];
  /** Environments to leave out. */
  exclude: string[];
  targets: Targets;
  first: Topic;
}

export const FOR_AUDIENCE: Record<Audience, { purpose: string; time: string; first: Topic }> = {
  'on-call': { purpose: 'On-call', time: '24h', first: 'errors' },
  product: { purpose: 'Usage', time: '7d', first: 'traffic' },
  capacity: { purpose: 'Capacity', time: '7d', first: 'saturation' },
  'customer-success': { purpose: 'Customer experience', time: '7d', first: 'latency' },
};

const ENVIRONMENT = /(^|[._'])(env|environment|stage)(_name|\.name)?('\])?$/i;
const NOT_PRODUCTION =
  /^(dev|develop|development|stag|stage|staging|stg|test|testing|qa|uat|sandbox|local|preview|pre-?prod)([-_.].*|\d*)$/i;
const SLICE =
  /(^|[._'])(cluster|region|zone|namespace|tenant|pod|instance|subsystemname)(_name|\.name)?('\])?$/i;

/** Every label, and every keypath of the logs, with all the values that were seen. */
export function dimensionsOf({ metrics, logs }: Snapshot): Map<string, string[]> {
  const all: [string, Dimension][] = [
    ...metrics.flatMap(({ labels }) => Object.entries(labels)),
    ...(logs?.fields ?? []).map((field): [string, Dimension] => [field.path, field]),
  ];
  const dimensions = new Map<string, string[]>();
  for (const [name, { values = [], more }] of all) {
    dimensions.set(name, [
      ...new Set([...(dimensions.get(name) ?? []), ...values, ...(more ? ['…'] : [])]),
    ]);
  }
  return dimensions;
}

export const environmentsOf = (snapshot: Snapshot): [name: string, values: string[]][] =>
  [...dimensionsOf(snapshot)]
    .filter(([name]) => ENVIRONMENT.test(name))
    .map(([name, values]) => [name, values.filter((value) => value !== '…')]);

export const spanEnvironmentsOf = ({ spans }: Snapshot): [path: string, values: string[]][] =>
  (spans?.fields ?? [])
    .filter(({ path }) => ENVIRONMENT.test(path))
    .map(({ path, values = [] }) => [path, values]);

export const environmentNames = (snapshot: Snapshot): string[] => [
  ...new Set(
    [...environmentsOf(snapshot), ...spanEnvironmentsOf(snapshot)].flatMap(([, values]) => values),
  ),
];

/** A filter on a label empties every widget whose metric lacks it, so only those that most metrics have are offered. */
export function slicesOf(snapshot: Snapshot): string[] {
  const { metrics, logs } = snapshot;
  const pinned = new Set(
    [...metrics, ...(logs ? [logs] : [])].flatMap(({ match }) => Object.keys(match)),
  );
  const isShared = (name: string): boolean =>
    name.startsWith('$') ||
    metrics.filter(({ labels }) => name in labels).length >= 0.8 * metrics.length;
  const slices = [...dimensionsOf(snapshot)]
    .filter(([name, values]) => SLICE.test(name) && values.length > 1)
    .map(([name]) => name);
  const replicas = metrics.flatMap(({ labels }) =>
    Object.keys(labels).filter((name) => isReplicaLabel(name) && labels[name]?.several),
  );
  const isOffered = (name: string): boolean => !pinned.has(name) && isShared(name);
  // A pod and its address pick the same series, so one picker is enough.
  const replica = replicas.filter(isOffered).toSorted(byPodFirst).slice(0, 1);
  return [...new Set([...replica, ...slices.filter(isOffered)])];
}

const byPodFirst = (a: string, b: string): number =>
  Number(b.includes('pod')) - Number(a.includes('pod'));

export function inferAnswers(snapshot: Snapshot, audience: Audience = 'on-call'): Answers {
  const environments = environmentNames(snapshot);
  const exclude = environments.filter((value) => NOT_PRODUCTION.test(value)).sort();
  const { time, first } = FOR_AUDIENCE[audience];
  // Leaving out every environment would leave nothing.
  return {
    audience,
    time,
    slice: slicesOf(snapshot).slice(0, 3),
    exclude: exclude.length < environments.length ? exclude : [],
    targets: {},
    first,
  };
}

/** Reads `success=99.9 latency=500ms throughput=10`, or `none`. */
export function parseTargets(written: string[]): Targets {
  const targets: Targets = {};
  for (const pair of written
    .flatMap((text) => text.split(/[\s,]+/))
    .filter((word) => word && word !== 'none')) {
    const [, name, text = ''] = /^(success|latency|p95|p99|throughput)=(.+?)%?$/.exec(pair) ?? [];
    const value =
      name === 'success' || name === 'throughput' ? Number(text) : (parseDuration(text) ?? NaN);
    if (!name || !(value > 0) || (name === 'success' && value >= 100)) {
      throw new UsageError(
        `"${pair}" is not a target.`,
        'Write success=99.9 (below 100), latency=500ms, p99=2s or throughput=10.',
      );
    }
    targets[name === 'p95' ? 'latency' : (name as keyof Targets)] = value;
  }
  return targets;
}

export function requireTime(time: string): string {
  if (/^(\d+[wdhms])+$/.test(time) && parseDuration(time)) return time;
  throw new UsageError(`"${time}" is not a time range.`, 'Write one such as 6h, 48h or 7d.');
}
