import type { Client } from '../coralogix/client.js';
import { labelValues } from '../coralogix/metrics.js';
import { equalityMatchers, matcherText, selectorText } from '../promql/strings.js';
import type { TimeRange } from '../util/duration.js';
import { listOf, plural } from '../util/words.js';
import { metricPrefix, NAMESPACE_LABELS, WORKLOAD_LABELS } from '../telemetry/service-keys.js';
import type { Metric, Scope } from '../telemetry/snapshot.js';
import { withBehaviour } from './behaviour.js';
import { familiesOf } from './families.js';
import { unlessRefused } from './refusals.js';
import { findScopes } from './scopes.js';
import { selectorOf, surveyGroup, type NameGroup } from './survey.js';
import { findUp } from './up.js';
import { sortedSet } from './values.js';

const MOST_NAMES = 2000;
const MOST_OWN_GROUPS = 2;

export interface FoundMetrics {
  metrics: Metric[];
  /** Whether some names were left out. */
  more: boolean;
  gaps: string[];
  /** Every service that the labels name. */
  services: string[];
}

interface FoundNames {
  /** The names to survey, each in one group. */
  groups: NameGroup[];
  /** Every name that is the service's, with those that the groups have no room for. */
  names: string[];
  /** Whether the server let metrics be searched by the start of their names. */
  isSearchedByName: boolean;
  services: string[];
}

export async function findMetricNames(
  client: Client,
  service: string,
  given: Scope['match'],
  range: TimeRange,
): Promise<FoundNames> {
  const namesIn = async (selector: string): Promise<string[]> =>
    sortedSet(await labelValues(client, '__name__', selector, range));
  const groupOf = async (scope: Scope): Promise<NameGroup> => {
    const selector = selectorOf(scope);
    const names = await namesIn(selector);
    // `group` names a consumer group only on a broker's metrics.
    const isVague = 'group' in scope.match && !('group' in given);
    const kept = isVague ? names.filter((name) => /kafka|consumer/.test(name)) : names;
    return withNames({ scope, selector, names }, kept);
  };
  const scopes = await findScopes(client, service, given, range);
  const prefix = metricPrefix(service);
  const byName = selectorText(undefined, [
    matcherText('__name__', '=~', `${prefix}.+`),
    ...equalityMatchers(given),
  ]);
  const [own, related, named] = await Promise.all([
    Promise.all(scopes.own.map(groupOf)),
    Promise.all(scopes.related.map(groupOf)),
    unlessRefused(namesIn(byName)),
  ]);

  const prefixed = {
    scope: { match: given },
    selector: byName,
    names: (named ?? []).filter((name) => name.startsWith(prefix)),
  };
  own.sort((a, b) => b.names.length - a.names.length);
  const groups = shareOut([...shareOut(own).slice(0, MOST_OWN_GROUPS), ...related, prefixed]);
  const main = [...own, prefixed].find(({ names }) => names.length > 0);
  const lacksUp = !groups.some(({ names }) => names.includes('up'));
  const up = main && lacksUp ? await findUp(client, main, range) : undefined;
  if (up) groups.push(up);
  return {
    groups,
    names: sortedSet([...own, ...related, prefixed, ...groups].flatMap(({ names }) => names)),
    isSearchedByName: named !== undefined,
    services: scopes.services,
  };
}

export async function findMetrics(
  client: Client,
  service: string,
  given: Scope['match'],
  range: TimeRange,
): Promise<FoundMetrics> {
  const found = await findMetricNames(client, service, given, range);
  const { groups, names, isSearchedByName, services } = found;
  const surveys = (
    await Promise.all(groups.map((group) => surveyGroup(client, group, range)))
  ).flat();
  const families = familiesOf(surveys);
  const watched = await withBehaviour(client, families, range.end);
  const metrics = watched ?? families;
  const leftOut = names.length - surveys.length;
  const partial = metrics.filter((metric) => metric.partial).length;
  return {
    metrics,
    more: leftOut > 0 || !isSearchedByName,
    gaps: [
      ...namespaceGaps(metrics),
      ...(watched ? [] : ['The server refused the query for how metrics behave.']),
      ...(isSearchedByName ? [] : ['The server refused to search metrics by name.']),
      ...(leftOut > 0 ? [`The list of metrics was cut short by ${plural(leftOut, 'name')}.`] : []),
      ...(partial > 0
        ? [`Only some series of ${plural(partial, 'metric')} were read, so labels may be missing.`]
        : []),
    ],
    services,
  };
}

/** Each name goes to the first group that has it. */
function shareOut(candidates: NameGroup[]): NameGroup[] {
  const taken = new Set<string>();
  const groups: NameGroup[] = [];
  for (const group of candidates) {
    const names = group.names.filter((name) => !taken.has(name)).slice(0, MOST_NAMES - taken.size);
    for (const name of names) taken.add(name);
    if (names.length > 0) groups.push(withNames(group, names));
  }
  return groups;
}

function withNames(group: NameGroup, names: string[]): NameGroup {
  if (names.length === group.names.length) return group;
  return { ...group, names, selector: selectorOf(group.scope, names) };
}

/** Workloads of one name in two namespaces may be two services. */
function namespaceGaps(metrics: Metric[]): string[] {
  return NAMESPACE_LABELS.flatMap((label) => {
    const ofWorkload = metrics.filter(
      ({ match, matchRegex }) => matchRegex ?? WORKLOAD_LABELS.some((each) => each in match),
    );
    const names = sortedSet(ofWorkload.flatMap(({ labels }) => labels[label]?.values ?? []));
    if (names.length < 2) return [];
    return `The namespaces ${listOf(names, 'and')} are taken together. Pick one with --match ${label}=NAME.`;
  });
}
