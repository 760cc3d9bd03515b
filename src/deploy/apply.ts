import pLimit from 'p-limit';
import { findDashboard } from '../coralogix/dashboards.js';
import { placedIn } from '../dashboard/placement.js';
import { counted, type OnWork } from '../util/progress.js';
import { Conflict, lastEditOf } from './conflicts.js';
import { canPrune } from './prune.js';
import { attempting, type Step } from './step.js';
import type { Tenant } from '../tenant/tenant.js';
import { isSameRevision, writeDashboard } from './write.js';

/** Does what `prepareDeploy` decided. Deletes come last, so a run that is cut short has lost nothing. */
export async function applyDeploy(
  tenant: Tenant,
  steps: Step[],
  force = false,
  onWrite?: OnWork,
): Promise<Step[]> {
  // A whole dashboard at a time, or its last read would wait in the queue far ahead of its write.
  const limit = pLimit(tenant.client.concurrency);
  const applyAll = (list: Step[]): Promise<Step[]> =>
    Promise.all(
      list.map((step) =>
        counted(step.write && onWrite, () =>
          limit(() => attempting(step, () => apply(tenant, step, force))),
        ),
      ),
    );
  const written = await applyAll(steps.filter(({ action }) => action !== 'delete'));
  const deletes = canPrune(written) ? steps.filter(({ action }) => action === 'delete') : [];
  return [...written, ...(await applyAll(deletes))];
}

async function apply(tenant: Tenant, step: Step, force: boolean): Promise<Step> {
  const { id, write, destination } = step;
  if (!id || !write || !destination) return step;
  const wanted = write.wire && placedIn(write.wire, await tenant.folders.ensure(destination));
  if (write.live) await tenant.backups.prepare(write.live);
  // Coralogix's replace has no version check, so this read is the last chance to see someone else's edit.
  const live = await findDashboard(tenant.client, id);
  if (!live && !wanted) return { ...step, write: undefined };
  if (!force && !isSameRevision(live, write.live)) {
    throw new Conflict(
      'edited',
      `It was ${live ? `changed ${lastEditOf(live)}` : 'deleted'} while this deploy ran.`,
      'Run it again to see the change.',
    );
  }
  const backup = live && (await tenant.backups.save(id, live));
  await writeDashboard(tenant.client, id, live, wanted);
  return { ...step, write: undefined, backup };
}
