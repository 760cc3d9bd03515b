import type { ResultRow } from '../../coralogix/dataprime.js';
import { rowFrom, withField, type DataRow } from '../../dataprime/engine/rows.js';
import { keypathText } from '../../dataprime/keypath.js';
import { listOf } from '../../util/words.js';
import {
  fieldsReadBy,
  policiesInForce,
  policyFinder,
  type Policy,
} from '../../telemetry/policies.js';
import type { Selection } from './selection.js';

const MEDIUM = 'PRIORITY_TYPE_MEDIUM';
const LOW = 'PRIORITY_TYPE_LOW';
const BLOCK = 'PRIORITY_TYPE_BLOCK';

export const sendsToArchive = ({ priority }: Policy): boolean =>
  priority === MEDIUM || priority === LOW;
export const isLow = ({ priority }: Policy): boolean => priority === LOW;
const blocks = ({ priority }: Policy): boolean => priority === BLOCK;

export const nameOf = ({ name, id }: Policy): string => `"${name ?? id}"`;

/** Names the policies that took rows which only the archive has. */
export function whyOnlyArchived(
  policies: Policy[],
  dataset: string,
  archived: ResultRow[],
): string | undefined {
  const policyOf = policyFinder(policies, dataset);
  const matched = [...new Set(archived.flatMap((row) => policyOf(rowFrom(row)) ?? []))].filter(
    sendsToArchive,
  );
  if (matched.length === 0) return undefined;
  const names = listOf(matched.map(nameOf), 'and');
  const subject =
    matched.length > 1 ? `The TCO policies ${names} keep` : `The TCO policy ${names} keeps`;
  const step = matched.some(isLow)
    ? 'Low-priority data is not offered to dashboards: raise the priority to High, or to Medium and set tier: archive on the widget.'
    : 'Set tier: archive on the widget, or raise the priority to High.';
  return `${subject} these ${dataset} out of the frequent tier; the archive has them. ${step}`;
}

/** Blocked rows are in no tier, so the only evidence is that the query's own filters imply the policy's. */
export function whyBlocked(policies: Policy[], { dataset, pinned }: Selection): string | undefined {
  const known = new Set(pinned.map(({ field }) => keypathText(field)));
  const row = pinned.reduce<DataRow>((built, { field, value }) => withField(built, field, value), {
    data: {},
  });
  for (const policy of policiesInForce(policies, dataset)) {
    if (!fieldsReadBy(policy, dataset).every((field) => known.has(keypathText(field)))) {
      if (blocks(policy)) continue;
      // It may take the rows before a later policy can block them.
      return undefined;
    }
    if (!policyFinder([policy], dataset)(row)) continue;
    return blocks(policy)
      ? `The TCO policy ${nameOf(policy)} blocks these ${dataset}, so they reach no tier. Change the policy, or remove the widget.`
      : undefined;
  }
  return undefined;
}
