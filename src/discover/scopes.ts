import type { Client } from '../coralogix/client.js';
import { labelNames, labelValues } from '../coralogix/metrics.js';
import {
  CONSUMER_GROUP_LABELS,
  CONTAINER_LABELS,
  NAMESPACE_LABELS,
  POD_LABELS,
  SERVICE_LABELS,
  WORKLOAD_LABELS,
} from '../telemetry/service-keys.js';
import type { Scope } from '../telemetry/snapshot.js';
import type { TimeRange } from '../util/duration.js';
import { podRegex, workloadOf } from './pods.js';
import { unlessRefused } from './refusals.js';
import { selectorOf } from './survey.js';
import { sortedSet } from './values.js';

type Match = Scope['match'];
type LabelValues = Map<string, string[]>;

const OTHER_LABELS = [
  ...WORKLOAD_LABELS,
  ...POD_LABELS,
  ...CONTAINER_LABELS,
  ...CONSUMER_GROUP_LABELS,
  ...NAMESPACE_LABELS,
];

export interface FoundScopes {
  /** Ways to pick what the service itself reports. */
  own: Scope[];
  /** Ways to pick what Kubernetes or a broker reports about it, the most exact first. */
  related: Scope[];
  /** Every name that would have found something. */
  services: string[];
}

/** The ways in which labels name the service, among the series that `given` picks. */
export async function findScopes(
  client: Client,
  service: string,
  given: Match,
  range: TimeRange,
): Promise<FoundScopes> {
  const entries = Object.entries(given);
  const asGiven = { own: [{ match: given }], related: [], services: [] };
  if (entries.some(([label]) => SERVICE_LABELS.includes(label))) return asGiven;

  // A workload's pods lack the label that names it, so its value stands in for the service's name.
  const [workloadLabel, name = service] =
    entries.find(([label]) => WORKLOAD_LABELS.includes(label)) ?? [];
  const within = Object.fromEntries(entries.filter(([label]) => label !== workloadLabel));
  const values = await readLabels(client, within, range);
  const own = SERVICE_LABELS.flatMap((label) => serviceScope(label, name, values));
  const workload = workloadScopes(name, values);
  const related = [
    ...(workload.length > 0
      ? workload
      : await containerScopes(client, name, values, within, range)),
    ...scopesOn(CONSUMER_GROUP_LABELS, [name], values),
  ];
  if (own.length + related.length === 0) {
    if (entries.length > 0) return asGiven;
    // A namespace may hold other services, so it is the last resort.
    related.push(...scopesOn(NAMESPACE_LABELS, [name], values));
  }
  const narrowed = (scope: Scope): Scope => ({ ...scope, match: { ...scope.match, ...within } });
  return {
    own: own.map(narrowed),
    related: related.map(narrowed),
    services: [...values].flatMap(([label, names]) =>
      POD_LABELS.includes(label) ? names.map(workloadOf) : names,
    ),
  };
}

async function readLabels(client: Client, within: Match, range: TimeRange): Promise<LabelValues> {
  const selector = Object.keys(within).length > 0 ? selectorOf({ match: within }) : undefined;
  const valuesOf = (label: string): Promise<string[]> =>
    labelValues(client, label, selector, range);
  const inUse = await unlessRefused(labelNames(client, undefined, range));
  const others = OTHER_LABELS.filter((label) => inUse?.includes(label) ?? true);
  return new Map(
    await Promise.all([
      ...SERVICE_LABELS.map(async (label) => [label, await valuesOf(label)] as const),
      ...others.map(
        async (label) => [label, (await unlessRefused(valuesOf(label))) ?? []] as const,
      ),
    ]),
  );
}

function serviceScope(label: string, service: string, values: LabelValues): Scope[] {
  const names = sortedSet(values.get(label) ?? []);
  // OpenTelemetry writes a job as namespace/service.
  const value = names.includes(service)
    ? service
    : names.find((each) => each.endsWith(`/${service}`));
  return value === undefined ? [] : [{ match: { [label]: value } }];
}

function scopesOn(labels: string[], names: string[], values: LabelValues): Scope[] {
  return labels.flatMap((label) => {
    const value = names.find((name) => values.get(label)?.includes(name));
    return value === undefined ? [] : [{ match: { [label]: value } }];
  });
}

function workloadScopes(workload: string, values: LabelValues): Scope[] {
  const ofPods = POD_LABELS.flatMap((label) => {
    const regex = podRegex(workload, values.get(label) ?? []);
    return regex === undefined ? [] : [{ match: {}, matchRegex: { [label]: regex } }];
  });
  return [...scopesOn(WORKLOAD_LABELS, [workload, `${workload}-hpa`], values), ...ofPods];
}

/** A container that runs in only one workload leads to that workload, as `api` does to `shop-api`. */
async function containerScopes(
  client: Client,
  container: string,
  values: LabelValues,
  within: Match,
  range: TimeRange,
): Promise<Scope[]> {
  const scopes = scopesOn(CONTAINER_LABELS, [container], values);
  const lookups = scopes.flatMap(({ match }) =>
    POD_LABELS.filter((label) => values.has(label)).map((label) =>
      unlessRefused(
        labelValues(client, label, selectorOf({ match: { ...match, ...within } }), range),
      ),
    ),
  );
  const pods = (await Promise.all(lookups)).flatMap((found) => found ?? []);
  const [workload, ...others] = sortedSet(pods.map(workloadOf));
  if (workload === undefined || others.length > 0) return scopes;
  return [...scopes, ...workloadScopes(workload, values)];
}
