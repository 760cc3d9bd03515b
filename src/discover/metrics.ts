import type { Client } from '../coralogix/client.js';
import { labelValues } from '../coralogix/metrics.js';
import { matcherText, selectorText } from '../promql/strings.js';
import type { TimeRange } from '../util/duration.js';
import { plural } from '../util/words.js';
import { metricPrefix, SERVICE_LABELS } from '../telemetry/service-keys.js';
import type { Metric } from '../telemetry/snapshot.js';
import { familiesOf } from './families.js';
import { unlessRefused } from './refusals.js';
import { selectorOf, surveyGroup, type NameGroup } from './survey.js';
import { sortedSet } from './values.js';

const MOST_NAMES = 2000;
const MOST_LABEL_GROUPS = 2;

export interface FoundMetrics {
  metrics: Metric[];
  /** Whether some names were left out. */
  more: boolean;
  gaps: string[];
  /** Every service that the labels name. */
  services: string[];
}

export async function findMetrics(
  client: Client,
  service: string,
  range: TimeRange,
): Promise<FoundMetrics> {
  const namesIn = async (selector: string): Promise<string[]> =>
    sortedSet(await labelValues(client, '__name__', selector, range));
  const labels = await Promise.all(
    SERVICE_LABELS.map(async (label) => ({
      label,
      values: await labelValues(client, label, undefined, range),
    })),
  );
  const byLabel = labels.flatMap(({ label, values }) => {
    // OpenTelemetry writes a job as namespace/service.
    const value = values.includes(service)
      ? service
      : sortedSet(values).find((each) => each.endsWith(`/${service}`));
    return value === undefined
      ? []
      : [{ match: { [label]: value }, selector: selectorOf({ [label]: value }) }];
  });
  const prefix = metricPrefix(service);
  const byName = selectorText(undefined, [matcherText('__name__', '=~', `${prefix}.+`)]);
  const [labelled, named] = await Promise.all([
    Promise.all(byLabel.map(async (group) => ({ ...group, names: await namesIn(group.selector) }))),
    unlessRefused(namesIn(byName)),
  ]);

  const prefixed = {
    match: {},
    selector: byName,
    names: (named ?? []).filter((name) => name.startsWith(prefix)),
  };
  const groups = shareOut(labelled, prefixed);
  const surveys = (
    await Promise.all(groups.map((group) => surveyGroup(client, group, range)))
  ).flat();
  const metrics = familiesOf(surveys);
  const leftOut =
    new Set([...labelled, prefixed].flatMap(({ names }) => names)).size - surveys.length;
  const partial = metrics.filter((metric) => metric.partial).length;
  return {
    metrics,
    more: leftOut > 0 || !named,
    gaps: [
      ...(named ? [] : ['The server refused to search metrics by name.']),
      ...(leftOut > 0 ? [`The list of metrics was cut short by ${plural(leftOut, 'name')}.`] : []),
      ...(partial > 0
        ? [`Only some series of ${plural(partial, 'metric')} were read, so labels may be missing.`]
        : []),
    ],
    services: labels.flatMap(({ values }) => values),
  };
}

/** Each name goes to the label that covers most, and to the match by name only if no label has it. */
function shareOut(labelled: NameGroup[], prefixed: NameGroup): NameGroup[] {
  const taken = new Set<string>();
  const groups: NameGroup[] = [];
  for (const group of [
    ...[...labelled].sort((a, b) => b.names.length - a.names.length),
    prefixed,
  ]) {
    if (group !== prefixed && groups.length === MOST_LABEL_GROUPS) continue;
    const names = group.names.filter((name) => !taken.has(name)).slice(0, MOST_NAMES - taken.size);
    if (names.length === 0) continue;
    for (const name of names) taken.add(name);
    groups.push(
      names.length === group.names.length
        ? group
        : { ...group, names, selector: selectorOf(group.match, names) },
    );
  }
  return groups;
}
