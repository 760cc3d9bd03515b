import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { findDashboard } from '../coralogix/dashboards.js';
import { stringOr, type Row } from '../coralogix/replies.js';
import { change } from '../dashboard/changes.js';
import { markOf, settingsDigest } from '../dashboard/mark.js';
import { placementOf } from '../dashboard/placement.js';
import { readDashboards } from '../plan/load.js';
import { CxError } from '../source/errors.js';
import { isRegularFile } from '../source/files.js';
import { conflictWith } from './conflicts.js';
import { sourceIn, type Projects } from './project.js';
import { attempting, failing, newStep, type Step } from './step.js';
import type { Tenant } from './tenant.js';

export interface PruneScope {
  /** The files and folders that the run was given. */
  paths: string[];
  /** Its `--set` values. */
  settings: Record<string, string>;
}

interface Origin {
  owner: string;
  /** An absolute path. */
  file: string;
}

/** A file that could not be read may hold any dashboard, and one that failed may be the successor of any. */
export const canPrune = (steps: Step[]): boolean => steps.every(({ action }) => action !== 'failed');

/** The deletes of this owner's dashboards that the given paths once made, and no longer do. */
export async function pruneSteps(
  tenant: Tenant,
  steps: Step[],
  projects: Projects,
  scope: PruneScope,
  force: boolean,
): Promise<Step[]> {
  if (!canPrune(steps)) return [];
  const produced = new Set(steps.map(({ id }) => id));
  const set = settingsDigest(scope.settings);
  const isSound = new Map<string, boolean>();
  for (const { file, error } of steps) isSound.set(resolve(file), (isSound.get(resolve(file)) ?? true) && !error);

  /** Where a dashboard came from, if these paths made it and this run did not. */
  function originOf(dashboard: Row): Origin | undefined {
    const mark = markOf(dashboard);
    if (!mark || mark.set !== set || produced.has(stringOr(dashboard.id)) || (mark.plan && produced.has(mark.plan)))
      return undefined;
    const project = scope.paths
      .map((path) => ({ path, project: projects.of(path) }))
      .find(({ path, project }) => {
        const folder = sourceIn(project, path);
        const isUnder = folder === '' ? !mark.source.startsWith('../') : `${mark.source}/`.startsWith(`${folder}/`);
        return project.owner === mark.owner && isUnder && mark.source !== '<stdin>';
      })?.project;
    return project && { owner: project.owner, file: resolve(project.root, mark.source) };
  }

  // A file that is there but gave nothing was passed over, and one in conflict has not replaced what it made.
  const isOrphan = ({ file }: Origin): boolean => isSound.get(file) ?? !existsSync(file);

  const unproduced = (await tenant.catalog()).flatMap((row) => {
    const origin = originOf(row);
    return origin ? [{ row, origin }] : [];
  });
  const spoiled = unproduced.flatMap(({ row, origin: { file } }) =>
    isSound.has(file) ? [] : spoiledSource(relative('', file), row),
  );
  if (spoiled.length > 0) return spoiled;

  const candidates = unproduced.filter(({ origin }) => isOrphan(origin));
  const deletes = candidates.map(async ({ row }): Promise<Step[]> => {
    const [id, name] = [String(row.id), stringOr(row.name) ?? ''];
    const found = newStep('', { id, name });
    const step = await attempting(found, async () => {
      // The catalog may lag, so the dashboard itself has the last word.
      const live = await findDashboard(tenant.client, id);
      const origin = live && originOf(live.dashboard);
      if (!live || !origin || !isOrphan(origin)) return found;
      const destination = await tenant.folders.describe(placementOf(live.dashboard));
      const doomed: Step = {
        ...found,
        file: relative('', origin.file),
        action: 'delete',
        destination,
        changes: [change('removed', 'dashboard', name)],
        write: { live },
      };
      const conflict =
        !force &&
        conflictWith(live, { owner: origin.owner, remedy: `Keep it with cx dashboards pull ${id} --out FILE` });
      return conflict ? failing(doomed, conflict) : doomed;
    });
    return step === found ? [] : [step];
  });
  return (await Promise.all(deletes)).flat();
}

/** A live dashboard's file that was emptied or cut short looks like another tool's, and would go unnoticed. */
function spoiledSource(file: string, row: Row): Step[] {
  const [reading] = isRegularFile(file) ? readDashboards([file]) : [];
  const cause = reading?.findings?.[0]?.message;
  if (cause === undefined) return [];
  const message = `${file} made this dashboard, and is no longer a plan or a dashboard. ${cause}`;
  const help = 'Mend the file, or remove it to have the dashboard pruned.';
  const step = newStep(file, { id: String(row.id), name: stringOr(row.name) });
  return [failing(step, new CxError('invalid', 'source-unreadable', message, help))];
}
