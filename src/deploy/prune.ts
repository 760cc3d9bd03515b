import { findDashboard, type StoredDashboard } from '../coralogix/dashboards.js';
import { change } from '../dashboard/changes.js';
import { folderDigest, markOf } from '../dashboard/mark.js';
import { CxError } from '../source/findings/errors.js';
import type { JsonObject } from '../util/json.js';
import { editConflict, lockConflict, moveConflict, type Conflict } from './conflicts.js';
import { liveStateOf } from './edits.js';
import { isUnlisted, type Destination } from '../tenant/folder-tree.js';
import { homeOf } from './moves.js';
import { Orphans, type PruneScope } from './orphans.js';
import type { MarkedDashboard, Run } from './run.js';
import { attempting, failing, newStep, type Step } from './step.js';
import type { Tenant } from '../tenant/tenant.js';

/** A file that could not be read may hold any dashboard, and one that failed may be the successor of any. */
export const canPrune = (steps: Step[]): boolean =>
  steps.every(({ action }) => action !== 'failed');

/** A step for each dashboard that the given paths once made, and no longer do: a delete, or the reason for none. */
export async function pruneSteps(
  tenant: Tenant,
  steps: Step[],
  run: Run,
  scope: PruneScope,
  force: boolean,
): Promise<Step[]> {
  if (!canPrune(steps)) return [];
  const orphans = new Orphans(run, scope, steps);
  const judged = (await run.markedDashboards(tenant)).flatMap((dashboard) => {
    const verdict = orphans.judge(dashboard);
    if (!verdict) return [];
    const step = newStep(verdict.file, { id: dashboard.id, name: dashboard.name });
    return [{ dashboard, verdict, step }];
  });

  const unreadable = judged.flatMap(({ verdict, step }) =>
    verdict.kind === 'unreadable' ? unreadableSourceStep(step, verdict.cause) : [],
  );
  if (unreadable.length > 0) return unreadable;

  const results = judged.map(async ({ dashboard, verdict, step }) => {
    if (verdict.kind === 'kept') return keptStep(step, verdict.reason);
    return attempting(step, () => deleteStep(tenant, step, dashboard, orphans, force));
  });
  return (await Promise.all(results)).filter(
    ({ action, notes }) => action !== 'unchanged' || notes,
  );
}

const keptStep = (step: Step, reason: string): Step => ({
  ...step,
  notes: [`Not pruned: ${reason}`],
});

function unreadableSourceStep(step: Step, cause: string): Step {
  const message = `${step.file} made this dashboard, and is no longer a plan or a dashboard. ${cause}`;
  const help = 'Fix the file, or remove it to have the dashboard pruned.';
  return failing(step, new CxError('invalid', 'source-unreadable', message, help));
}

async function deleteStep(
  tenant: Tenant,
  step: Step,
  { id, name }: MarkedDashboard,
  orphans: Orphans,
  force: boolean,
): Promise<Step> {
  // The catalog may lag, so the dashboard itself has the last word.
  const live = await findDashboard(tenant.client, id);
  const mark = live && markOf(live.dashboard);
  const verdict = mark && orphans.judge({ id, name, mark });
  if (!live || verdict?.kind !== 'orphan') return step;

  const destination = await homeOf(tenant, live);
  if (isUnlisted(destination) && !force) {
    return keptStep(
      step,
      'Its folder is not in the list of folders, so someone may have moved it. Try again later.',
    );
  }
  const changes = [change('removed', 'dashboard', name)];
  const deletion: Step = { ...step, action: 'delete', destination, changes, write: { live } };
  const conflict =
    !force && (await conflictOf(tenant, live, destination, { ...verdict.former?.wire, id }));
  return conflict ? failing(deletion, conflict) : deletion;
}

/** A dashboard that a person has locked, moved or edited is one that somebody wants. */
async function conflictOf(
  tenant: Tenant,
  live: StoredDashboard,
  home: Destination,
  former: JsonObject & { id: string },
): Promise<Conflict | undefined> {
  const remedy = `Keep it with cx dashboards pull ${former.id} --out FILE`;
  const locked = lockConflict(live);
  if (locked) return locked;
  // A plan that names no folder is created in the top one.
  const deployedTo = markOf(live.dashboard)?.in ?? folderDigest([]);
  if (deployedTo !== folderDigest(home.path)) return moveConflict(live, home, remedy);
  const { isEdited } = await liveStateOf(tenant, live, former);
  return isEdited ? editConflict(live, 'deployed', remedy) : undefined;
}
