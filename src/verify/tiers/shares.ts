import type { Client } from '../../coralogix/client.js';
import { runProbe } from '../../coralogix/batch/batcher.js';
import type { Tier } from '../../dashboard/queries.js';
import { severityName } from '../../dataprime/ast.js';
import { withField, type DataRow } from '../../dataprime/engine/rows.js';
import { toSeverity, type Value } from '../../dataprime/engine/values.js';
import { keypathText, type Keypath } from '../../dataprime/keypath.js';
import { fieldsReadBy, policyFinder, type Policy } from '../../telemetry/policies.js';
import type { TimeRange } from '../../util/duration.js';
import { isObject } from '../../util/json.js';
import { textOf } from '../../viewer/series.js';
import { MOST_WIDGET_ROWS, requireAllRead } from '../sample.js';
import type { Selection } from '../why-empty/selection.js';

const SEVERITY: Keypath = { root: '$m', keys: ['severity'] };

/** Rows that every policy treats alike. */
export interface Share {
  count: number;
  policy?: Policy;
  isDebug: boolean;
}

export const totalOf = (shares: Share[]): number =>
  shares.reduce((sum, { count }) => sum + count, 0);

/** Counts a selection's rows in one tier, grouped by all that the policies read. */
export async function sharesIn(
  client: Client,
  { question, dataset }: Selection,
  policies: Policy[],
  extent: { tier: Tier; range: TimeRange },
): Promise<Share[]> {
  const read = policies.flatMap((policy) => fieldsReadBy(policy, dataset));
  const all = dataset === 'logs' ? [SEVERITY, ...read] : read;
  const fields = [...new Map(all.map((field) => [keypathText(field), field]))];
  const keys = fields.map(([path], index) => `${path} as k${index}`).join(', ');
  const grouping = keys ? `groupby ${keys} ` : '';
  const query = `${question.query}\n| ${grouping}aggregate count() as n | orderby n desc`;
  const result = await runProbe(client, { query, limit: MOST_WIDGET_ROWS, ...extent });

  const policyOf = policyFinder(policies, dataset);
  return requireAllRead(result).rows.map(({ userData }): Share => {
    const group = isObject(userData) ? userData : {};
    const severity = dataset === 'logs' ? severityName(textOf(group.k0)) : '';
    const row = fields.reduce<DataRow>(
      (built, [path, field], index) => {
        const value = path === '$m.severity' ? toSeverity(severity) : group[`k${index}`];
        return withField(built, field, (value ?? null) as Value);
      },
      { data: {} },
    );
    const isDebug = severity === 'DEBUG' || severity === 'VERBOSE';
    return { count: Number(group.n) || 0, policy: policyOf(row), isDebug };
  });
}
