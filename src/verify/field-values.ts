import type { Client } from '../coralogix/client.js';
import { runProbe } from '../coralogix/batch/batcher.js';
import type { Tier } from '../dashboard/queries.js';
import { severityName } from '../dataprime/ast.js';
import { keypathText, type Keypath } from '../dataprime/keypath.js';
import type { TimeRange } from '../util/duration.js';
import { isObject } from '../util/json.js';
import { textOf } from '../viewer/series.js';
import { requireAllRead, wideOf } from './sample.js';
import { unknownKeypaths } from './unknown-keypaths.js';

const MOST_VALUES = 1000;

export interface FieldLookup {
  dataset: string;
  field: Keypath;
  tier: Tier;
  /** The viewer's range. The lookup covers at least a day. */
  range: TimeRange;
}

export interface FieldValues {
  /** Undefined if the tier has no rows to tell by. */
  exists: boolean | undefined;
  /** As text, without null. */
  values: string[];
  /** Whether there are no others. */
  isComplete: boolean;
}

/** The values that a field has, in one request, which all who ask about the field share. */
export async function fieldValues(
  client: Client,
  { dataset, field, tier, range }: FieldLookup,
): Promise<FieldValues> {
  const path = keypathText(field);
  const query = `source ${dataset} | distinct ${path} as value`;
  const result = requireAllRead(
    await runProbe(client, { query, tier, range: wideOf(range), limit: MOST_VALUES }),
  );
  const values = result.rows
    .map(({ userData }) => (isObject(userData) ? userData.value : undefined))
    .filter((value) => value !== undefined && value !== null)
    .map((value) => (path === '$m.severity' ? severityName(textOf(value)) : textOf(value)));
  const isKnown =
    values.length > 0 || (field.root === '$d' && unknownKeypaths(result).length === 0);
  return {
    exists: result.rows.length > 0 ? isKnown : undefined,
    values,
    isComplete: result.rows.length < MOST_VALUES,
  };
}
