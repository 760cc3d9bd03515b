import type { ApiError } from '../coralogix/api-error.js';
import { Batcher } from '../coralogix/batch/batcher.js';
import type { Client } from '../coralogix/client.js';
import { rangeEndingAt } from '../util/duration.js';
import { UsageError } from '../source/findings/errors.js';
import type { Snapshot } from '../telemetry/snapshot.js';
import { readHints } from './hints.js';
import { findMetrics } from './metrics.js';
import { noMatch, notFound } from './not-found.js';
import { isRefusal, refusalGap } from './refusals.js';
import { findRows } from './rows.js';
import { sortedSet } from './values.js';

export const LOOK_BACK_HOURS = 24;

export interface DiscoverOptions {
  /** A folder with the service's source and manifests, to take hints from. */
  repo?: string;
  /** Labels that the service's metrics have, where its name finds too little or too much. */
  match?: Record<string, string>;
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
  const { match = {} } = options;
  const range = rangeEndingAt(new Date(), LOOK_BACK_HOURS * 3600);
  const search = { client, range, batcher: new Batcher(client, 'survey') };
  const refusals = new Map<string, ApiError>();
  const attempt = <T>(signal: string, work: Promise<T>): Promise<T | undefined> =>
    work.catch((error: unknown) => {
      if (!isRefusal(error)) throw error;
      refusals.set(signal, error);
      return undefined;
    });
  const [metrics, logs, spans] = await Promise.all([
    attempt('metrics', findMetrics(client, service, match, range)),
    attempt('logs', findRows(search, 'logs', service)),
    attempt('spans', findRows(search, 'spans', service)),
  ]);

  if (metrics?.metrics.length === 0 && Object.keys(match).length > 0) {
    throw await noMatch(client, match, range);
  }
  if (!metrics?.metrics.length && !logs?.source && !spans?.source) {
    // The service may be in what could not be read.
    const refusal = refusals.get('metrics') ?? refusals.get('logs') ?? refusals.get('spans');
    throw refusal ?? (await notFound(search, service, metrics?.services ?? []));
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
