import type { Client } from '../coralogix/client.js';
import { labelValues } from '../coralogix/metrics.js';
import { SERVICE_LABELS } from '../telemetry/service-keys.js';
import type { Scope } from '../telemetry/snapshot.js';
import type { TimeRange } from '../util/duration.js';
import { escapeRegex } from '../util/regex.js';
import { unlessRefused } from './refusals.js';
import { selectorOf, type NameGroup } from './survey.js';
import { isIdentifying, sortedSet } from './values.js';

/** `up` has only the labels of a scrape target, so it is traced through the job of the service's own metrics. */
export async function findUp(
  client: Client,
  { scope, selector }: NameGroup,
  range: TimeRange,
): Promise<NameGroup | undefined> {
  const valuesOf = async (label: string, of: string): Promise<string[]> =>
    sortedSet((await unlessRefused(labelValues(client, label, of, range))) ?? []);
  const [job, ...otherJobs] = await valuesOf('job', selector);
  if (job === undefined || otherJobs.length > 0) return undefined;
  const match = { job };
  const [ours, targets] = await Promise.all([
    valuesOf('instance', selector),
    valuesOf('instance', selectorOf({ match }, ['up'])),
  ]);
  if (!targets.some((target) => ours.includes(target))) return undefined;

  const isWholeJob = targets.every((target) => ours.includes(target));
  // Addresses change, and a snapshot holds none.
  if (!isWholeJob && ours.some(isIdentifying)) return undefined;
  const found: Scope = isWholeJob
    ? { match }
    : { match, matchRegex: { instance: ours.map(escapeRegex).join('|') } };

  // A collector that relays several services stays up when one of them dies.
  const label = Object.keys(scope.match).find((each) => SERVICE_LABELS.includes(each));
  if (label && (await valuesOf(label, selectorOf(found))).length > 1) return undefined;
  return { scope: found, selector: selectorOf(found, ['up']), names: ['up'] };
}
