import { existsSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { findDashboard } from '../coralogix/dashboards.js';
import { stringOr } from '../coralogix/replies.js';
import { change } from '../dashboard/changes.js';
import { markOf, settingsDigest, type Mark } from '../dashboard/mark.js';
import { placementOf } from '../dashboard/placement.js';
import { conflictWith } from './conflicts.js';
import { sourceIn, type Project, type Projects } from './project.js';
import { attempting, failing, newStep, type Step } from './step.js';
import type { Tenant } from './tenant.js';

export interface PruneScope {
  /** The files and folders that the run was given. */
  paths: string[];
  /** Its `--set` values. */
  settings: Record<string, string>;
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

  function projectOfOrphan(id: unknown, mark: Mark | undefined): Project | undefined {
    if (!mark || mark.set !== set || produced.has(stringOr(id)) || (mark.plan && produced.has(mark.plan)))
      return undefined;
    return scope.paths
      .map((path) => ({ path, project: projects.of(path) }))
      .find(({ path, project }) => {
        const [folder, file] = [sourceIn(project, path), resolve(project.root, mark.source)];
        const isUnder = folder === '' ? !mark.source.startsWith('../') : `${mark.source}/`.startsWith(`${folder}/`);
        // A file that is there but gave nothing was passed over, and one in conflict has not replaced what it made.
        return (
          project.owner === mark.owner &&
          isUnder &&
          mark.source !== '<stdin>' &&
          (isSound.get(file) ?? !existsSync(file))
        );
      })?.project;
  }

  const candidates = (await tenant.catalog()).filter((row) => projectOfOrphan(row.id, markOf(row)));
  const deletes = candidates.map(async (row): Promise<Step[]> => {
    const [id, name] = [String(row.id), stringOr(row.name) ?? ''];
    const found = newStep('', { id, name });
    const step = await attempting(found, async () => {
      // The catalog may lag, so the dashboard itself has the last word.
      const live = await findDashboard(tenant.client, id);
      const mark = live && markOf(live.dashboard);
      const project = projectOfOrphan(id, mark);
      if (!live || !mark || !project) return found;
      const destination = await tenant.folders.describe(placementOf(live.dashboard));
      const doomed: Step = {
        ...found,
        file: relative('', resolve(project.root, mark.source)),
        action: 'delete',
        destination,
        changes: [change('removed', 'dashboard', name)],
        write: { live },
      };
      const conflict =
        !force &&
        conflictWith(live, { owner: project.owner, remedy: `Keep it with cx dashboards pull ${id} --out FILE` });
      return conflict ? failing(doomed, conflict) : doomed;
    });
    return step === found ? [] : [step];
  });
  return (await Promise.all(deletes)).flat();
}
