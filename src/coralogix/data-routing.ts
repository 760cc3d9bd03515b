import { isObject, objectsIn } from '../util/json.js';
import type { Policy } from '../telemetry/policies.js';
import type { Client } from './client.js';

const MANAGEMENT = '/mgmt/openapi/5';

export async function listPolicies(client: Client, dataset: 'logs' | 'spans'): Promise<Policy[]> {
  const { policies } = await client.json({
    method: 'GET',
    path: `${MANAGEMENT}/dataplans/policies/v1`,
    query: new URLSearchParams({ source_type: `SOURCE_TYPE_${dataset.toUpperCase()}` }),
    shared: true,
  });
  return objectsIn(policies);
}

/** Where the team's logs are archived, as the server says it. */
export function logsArchive(client: Client): Promise<Record<string, unknown>> {
  return client.json({ method: 'GET', path: `${MANAGEMENT}/logs/data-setup/v2`, shared: true });
}

/** Undefined when the reply does not say. */
export async function hasArchive(client: Client): Promise<boolean | undefined> {
  const { target } = await logsArchive(client);
  const spec = isObject(target) ? target.archiveSpec : undefined;
  // Protobuf's JSON may leave out a false.
  return isObject(spec) ? spec.isActive === true : undefined;
}
