import type { Client } from '../coralogix/client.js';
import { hasArchive, listPolicies } from '../coralogix/data-routing.js';
import type { Dataset } from '../dashboard/queries.js';
import { withField, type DataRow } from '../dataprime/engine/rows.js';
import { toSeverity } from '../dataprime/engine/values.js';
import { keypathText, type Keypath } from '../dataprime/keypath.js';
import { CxError } from '../source/findings/errors.js';
import {
  fieldsReadBy,
  HIGH_PRIORITY,
  policiesInForce,
  policyFinder,
} from '../telemetry/policies.js';
import type { Priority, RowSource } from '../telemetry/snapshot.js';
import { SEVERITY } from './fields.js';

const PRIORITIES: Priority[] = ['high', 'low', 'medium'];

type Values = (string | undefined)[];

/**
 * The priorities that TCO policies give to a service's rows in the archive. Undefined without an archive, or if that cannot be
 * learned. `combinationsOf` gives the values that some fields have in those rows.
 */
export async function archivedPriorities(
  client: Client,
  dataset: Dataset,
  combinationsOf: (paths: string[]) => Promise<Values[]>,
): Promise<RowSource['archived']> {
  try {
    if (!(await hasArchive(client))) return undefined;
    const policies = policiesInForce(await listPolicies(client, dataset), dataset);
    if (policies.every(({ priority }) => priority === HIGH_PRIORITY)) return ['high'];
    const read = policies.flatMap((policy) => fieldsReadBy(policy, dataset));
    const fields = new Map(read.map((field) => [keypathText(field), field]));
    const combinations = fields.size > 0 ? await combinationsOf([...fields.keys()]) : [[]];
    const policyOf = policyFinder(policies, dataset);
    const seen = combinations.map(
      (values) => policyOf(rowOf(fields, values))?.priority ?? HIGH_PRIORITY,
    );
    const found = PRIORITIES.filter((each) => seen.includes(`PRIORITY_TYPE_${each.toUpperCase()}`));
    return found.length > 0 ? found : undefined;
  } catch (error) {
    // A key that can only query still gets a snapshot.
    if (error instanceof CxError) return undefined;
    throw error;
  }
}

function rowOf(fields: Map<string, Keypath>, values: Values): DataRow {
  return [...fields].reduce<DataRow>(
    (row, [path, field], index) => {
      const text = values[index] ?? null;
      return withField(row, field, path === SEVERITY ? toSeverity(text) : text);
    },
    { data: {} },
  );
}
