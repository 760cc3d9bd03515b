import { findDashboard, requireDashboardId } from '../coralogix/dashboards.js';
import { stringOr } from '../coralogix/replies.js';
import { canonicalize } from '../dashboard/canonical.js';
import { placedIn, placementOf } from '../dashboard/placement.js';
import { newStep, type Step } from './step.js';
import type { Tenant } from './tenant.js';
import { writeDashboard } from './write.js';

/** Puts back the last backup, with its folder, lock and access policy. What it replaces is backed up in turn. */
export async function restore({ client, folders, backups }: Tenant, id: string): Promise<Step> {
  const { path, stored, folder } = backups.latest(requireDashboardId(id));
  const wire = canonicalize(stored.dashboard);
  const home = await folders.describe(placementOf(wire));
  const destination = home.id && home.path.length === 0 ? await folders.find({ path: folder }) : home;
  const live = await findDashboard(client, id);
  const backup = live && (await backups.save(id, live));
  // Sending a policy takes a further permission, and a replace keeps the one that is there.
  const accessPolicy = live ? undefined : stringOr(stored.accessPolicy);
  await writeDashboard(client, id, live, placedIn(wire, await folders.ensure(destination)), {
    isLocked: stored.isLocked === true || undefined,
    accessPolicy,
  });
  return newStep(path, { id, name: stringOr(wire.name), action: live ? 'replace' : 'create', destination, backup });
}
