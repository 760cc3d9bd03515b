import { createDashboard, replaceDashboard } from '../coralogix/dashboards.js';
import { placedIn } from '../dashboard/placement.js';
import { CxError } from '../source/errors.js';
import { failing, type Step } from './step.js';
import type { Tenant } from './tenant.js';

/** Does what `prepareDeploy` decided. One failure does not stop the rest. */
export function applyDeploy(tenant: Tenant, steps: Step[]): Promise<Step[]> {
  return Promise.all(
    steps.map((step) =>
      apply(tenant, step).catch((error: unknown) => {
        if (error instanceof CxError) return failing(step, error);
        throw error;
      }),
    ),
  );
}

async function apply({ client, folders, backups }: Tenant, step: Step): Promise<Step> {
  const { id, write, destination } = step;
  if (!id || !write || !destination) return step;
  const backup = write.live && backups.save(id, write.live);
  const dashboard = placedIn(write.wire, await folders.ensure(destination));
  if (write.live) await replaceDashboard(client, dashboard, write.live.isLocked === true);
  else await createDashboard(client, dashboard);
  return { ...step, write: undefined, backup };
}
