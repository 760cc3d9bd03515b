import type { Client } from '../coralogix/client.js';
import { dashboardUrl } from '../coralogix/console.js';
import { resultOf, type Result, type Step } from './step.js';

/** Each step's result, with a link to its dashboard if that is live. */
export async function linkedResults(
  client: Client,
  steps: Step[],
  withLinks: boolean,
): Promise<Result[]> {
  const results: Result[] = [];
  for (const step of steps) {
    const id = withLinks && isLive(step) ? step.id : undefined;
    results.push(resultOf(step, id && (await dashboardUrl(client, id))));
  }
  return results;
}

function isLive({ action, write, error }: Step): boolean {
  if (action === 'failed' || action === 'skipped' || action === 'delete') return false;
  const isYetToBeCreated = action === 'create' && write !== undefined;
  return !isYetToBeCreated && error?.code !== 'unmanaged-namesake';
}
