import { distance } from 'fastest-levenshtein';
import type { ApiError } from '../coralogix/api-error.js';
import type { Client } from '../coralogix/client.js';
import { rangeEndingAt, type TimeRange } from '../util/duration.js';
import { CxError, UsageError } from '../source/findings/errors.js';
import { listOf, looseName, shellWord } from '../util/words.js';
import type { Snapshot } from '../telemetry/snapshot.js';
import { readHints } from './hints.js';
import { findMetrics } from './metrics.js';
import { isRefusal, refusalGap, unlessRefused } from './refusals.js';
import { findRows, servicesIn } from './rows.js';
import { sortedSet } from './values.js';

const LOOK_BACK_HOURS = 24;
const MOST_SUGGESTED = 5;

export interface DiscoverOptions {
  /** A folder with the service's source and manifests, to take hints from. */
  repo?: string;
}

/** Finds a service's metrics, labels, and log and span fields. It throws if there are none. */
export async function discoverService(
  client: Client,
  service: string,
  options: DiscoverOptions = {},
): Promise<Snapshot> {
  if (service.trim() === '') {
    throw new UsageError('The service has no name.', 'Give one, such as checkout.');
  }
  const repo = options.repo === undefined ? undefined : readHints(options.repo);
  const range = rangeEndingAt(new Date(), LOOK_BACK_HOURS * 3600);
  const refusals = new Map<string, ApiError>();
  const attempt = <T>(signal: string, work: Promise<T>): Promise<T | undefined> =>
    work.catch((error: unknown) => {
      if (!isRefusal(error)) throw error;
      refusals.set(signal, error);
      return undefined;
    });
  const [metrics, logs, spans] = await Promise.all([
    attempt('metrics', findMetrics(client, service, range)),
    attempt('logs', findRows(client, 'logs', service, range)),
    attempt('spans', findRows(client, 'spans', service, range)),
  ]);

  if (!metrics?.metrics.length && !logs?.source && !spans?.source) {
    // The service may be in what could not be read.
    const refusal = refusals.get('metrics') ?? refusals.get('logs') ?? refusals.get('spans');
    throw refusal ?? (await notFound(client, service, range, metrics?.services ?? []));
  }
  return {
    version: 1,
    service,
    metrics: metrics?.metrics ?? [],
    ...((!metrics || metrics.more) && { moreMetrics: true }),
    ...(logs?.source && { logs: logs.source }),
    ...(spans?.source && { spans: spans.source }),
    ...(repo && { hints: repo.hints }),
    gaps: sortedSet([
      ...[...refusals].map(([signal, error]) => refusalGap(signal, error)),
      ...[metrics, logs, spans, repo].flatMap((found) => found?.gaps ?? []),
    ]),
  };
}

async function notFound(
  client: Client,
  service: string,
  range: TimeRange,
  ofMetrics: string[],
): Promise<CxError> {
  const ofRows = await Promise.all(
    (['logs', 'spans'] as const).map((dataset) =>
      unlessRefused(servicesIn({ client, dataset, range, tier: 'frequent' })),
    ),
  );
  const wanted = looseName(service);
  const cost = (name: string): number =>
    distance(wanted, name) / Math.max(wanted.length, name.length) -
    Number(name.includes(wanted) || wanted.includes(name));
  const nearest = sortedSet([...ofMetrics, ...ofRows.flatMap((names) => names ?? [])])
    .filter(Boolean)
    .sort((a, b) => cost(looseName(a)) - cost(looseName(b)))
    .slice(0, MOST_SUGGESTED);
  return new CxError(
    'invalid',
    'unknown-service',
    `No metrics, logs or spans of "${service}" were found in the last ${LOOK_BACK_HOURS} hours.`,
    nearest.length > 0
      ? `The nearest service names: ${listOf(nearest, 'and')}. Try: cx discover ${shellWord(nearest[0] ?? '')}`
      : 'No other service was found either. Check the profile and its region.',
  );
}
