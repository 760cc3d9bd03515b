import type { Client } from '../coralogix/client.js';
import {
  metricsNamedLike,
  MOST_METRICS,
  MOST_RESULTS,
  searchMetrics,
} from '../coralogix/search.js';
import { UsageError } from '../source/findings/errors.js';
import { rangeEndingAt } from '../util/duration.js';
import { LOOK_BACK_HOURS } from './discover.js';
import { findMetricNames } from './metrics.js';
import { noMetrics } from './not-found.js';

// The searches for metrics, narrowed to a service if one is given.

export async function metricsByName(
  client: Client,
  pattern: string,
  service?: string,
): Promise<string[]> {
  const among = service === undefined ? undefined : await namesOf(client, service);
  return metricsNamedLike(client, pattern, among);
}

export async function metricsByMeaning(
  client: Client,
  text: string,
  service?: string,
): Promise<Record<string, unknown>[]> {
  if (service === undefined) return searchMetrics(client, text);
  // The search knows no services, so ask for many and keep the service's.
  const [names, rows] = await Promise.all([
    namesOf(client, service),
    searchMetrics(client, text, MOST_RESULTS),
  ]);
  // It may name a histogram or summary without a suffix.
  const families = names.map((name) => name.replace(/_(bucket|sum|count)$/, ''));
  const known = new Set<unknown>([...names, ...families]);
  return rows.filter((row) => known.has(row.metric_name)).slice(0, MOST_METRICS);
}

async function namesOf(client: Client, service: string): Promise<string[]> {
  if (service.trim() === '') {
    throw new UsageError('The service has no name.', 'Give one, such as --service checkout.');
  }
  const range = rangeEndingAt(new Date(), LOOK_BACK_HOURS * 3600);
  const { names, services } = await findMetricNames(client, service, {}, range);
  if (names.length === 0) throw noMetrics(service, range, services);
  return names;
}
