import type { Client } from '../coralogix/client.js';
import { runProbe } from '../coralogix/batch/batcher.js';
import { leavesOf } from '../viewer/series.js';
import type { Answer } from '../viewer/answer.js';
import { selectionOf } from './why-empty/selection.js';

/** An average or a maximum of no rows is one row of nulls. That is an empty widget, not a wrong one. */
export async function isTotalOfNothing(
  client: Client,
  { rows, text, tier, filled }: Answer,
): Promise<boolean> {
  const isAllNull =
    rows.length === 1 && leavesOf(rows[0]?.userData).every(([, value]) => value === null);
  const selection = isAllNull ? selectionOf({ query: text, tier }) : undefined;
  if (!selection) return false;
  const selected = await runProbe(client, {
    ...selection.question,
    range: filled.range,
    limit: 1,
  });
  return selected.rows.length === 0;
}
