import { distance } from 'fastest-levenshtein';
import type { Client } from '../coralogix/client.js';
import { labelNames, labelValues } from '../coralogix/metrics.js';
import { equalityMatchers } from '../promql/strings.js';
import { CxError } from '../source/findings/errors.js';
import type { TimeRange } from '../util/duration.js';
import { listOf, looseName, shellWord } from '../util/words.js';
import { unlessRefused } from './refusals.js';
import { servicesIn, type Search } from './rows.js';
import { sortedSet } from './values.js';

const MOST_SUGGESTED = 5;

const periodOf = ({ start, end }: TimeRange): string =>
  `the last ${(end.getTime() - start.getTime()) / 3_600_000} hours`;

export async function notFound(
  search: Search,
  service: string,
  ofMetrics: string[],
): Promise<CxError> {
  const ofRows = await Promise.all(
    (['logs', 'spans'] as const).map((dataset) =>
      unlessRefused(servicesIn({ ...search, dataset, tier: 'frequent' })),
    ),
  );
  const nearest = nearestTo(service, [...ofMetrics, ...ofRows.flatMap((names) => names ?? [])]);
  return new CxError(
    'invalid',
    'unknown-service',
    `No metrics, logs or spans of "${service}" were found in ${periodOf(search.range)}.`,
    nearest.length > 0
      ? `The nearest service names: ${listOf(nearest, 'and')}. Try: cx discover ${shellWord(nearest[0] ?? '')}, or name a label of its metrics with --match LABEL=VALUE.`
      : 'No other service was found either. Check the profile and its region, or name a label of its metrics with --match LABEL=VALUE.',
  );
}

export function noMetrics(service: string, range: TimeRange, services: string[]): CxError {
  const nearest = nearestTo(service, services);
  const others = nearest.length > 0 ? `The nearest service names: ${listOf(nearest, 'and')}. ` : '';
  return new CxError(
    'invalid',
    'unknown-service',
    `No metrics of "${service}" were found in ${periodOf(range)}.`,
    `${others}Leave out --service to search every metric.`,
  );
}

export async function noMatch(
  client: Client,
  match: Record<string, string>,
  range: TimeRange,
): Promise<CxError> {
  const advice = await Promise.all(
    Object.entries(match).map(([label, value]) => adviceOn(client, label, value, range)),
  );
  return new CxError(
    'invalid',
    'unknown-service',
    `No metrics with ${listOf(equalityMatchers(match), 'and')} were found in ${periodOf(range)}.`,
    advice.find(Boolean) ?? 'Each label has that value somewhere, but no series has them all.',
  );
}

async function adviceOn(
  client: Client,
  label: string,
  value: string,
  range: TimeRange,
): Promise<string | undefined> {
  const values = await labelValues(client, label, undefined, range);
  if (values.includes(value)) return undefined;
  if (values.length > 0) {
    return `The nearest values of ${label}: ${listOf(nearestTo(value, values), 'and')}.`;
  }
  const names = (await unlessRefused(labelNames(client, undefined, range))) ?? [];
  const labels = nearestTo(
    label,
    names.filter((name) => name !== '__name__'),
  );
  const others = labels.length > 0 ? ` The nearest labels: ${listOf(labels, 'and')}.` : '';
  return `No metric has the label ${label}.${others}`;
}

function nearestTo(written: string, names: string[]): string[] {
  const wanted = looseName(written);
  const cost = (name: string): number =>
    distance(wanted, name) / Math.max(wanted.length, name.length) -
    Number(name.includes(wanted) || wanted.includes(name));
  return sortedSet(names)
    .filter(Boolean)
    .map((name) => ({ name, cost: cost(looseName(name)) }))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MOST_SUGGESTED)
    .map(({ name }) => name);
}
