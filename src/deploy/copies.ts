import { relative } from 'node:path';
import type { LoadedDashboard } from '../dashboard/loaded.js';
import { digestOf, markOf, type Mark } from '../dashboard/mark.js';
import { isSameFile } from '../source/files/paths.js';
import type { Producer } from '../workspace/project-plans.js';
import { Conflict } from './conflicts.js';
import { mayDelete, sourcesOf, STDIN } from './ownership.js';
import type { Run } from './run.js';
import type { Step } from './step.js';
import type { Tenant } from '../tenant/tenant.js';

// What goes wrong when a plan is copied or renamed.

/** A copy of a plan that kept its id must not overwrite the original's dashboard. */
export function conflictWithOriginal(
  run: Run,
  loaded: LoadedDashboard,
  mark: Mark,
  id: string,
): Conflict | undefined {
  const project = run.projects.of(loaded.file.name);
  const plans = run.plansOf(project);
  const { paths, isCertain } = sourcesOf(mark, project, plans);
  const others = paths.filter((path) => !isSameFile(path, loaded.file.name));
  const digest = (dashboard: LoadedDashboard): string => digestOf({ ...dashboard.wire, id });

  function isOriginal({ loaded: theirs }: Producer): boolean {
    // JSON that was built from the plan is no rival to it.
    if (theirs && loaded.format === 'json' && digest(theirs) === digest(loaded)) return false;
    if (others.length === paths.length) return true;
    // The mark may mean this file too, so only the content can tell.
    return theirs !== undefined && digest(theirs) === mark.digest && digest(loaded) !== mark.digest;
  }

  const planId = mark.plan ?? id;
  const atSource = others.flatMap((path) => plans.producerAt(path, planId) ?? []);
  // Another project of this repository may have moved its plan, and not deployed since.
  const isFromOtherProject = isCertain && mark.root !== undefined && mark.root !== project.rootPath;
  const isInItsProject = (producer: Producer): boolean =>
    producer.loaded !== undefined && run.projects.of(producer.path).rootPath === mark.root;
  const moved = isFromOtherProject ? plans.producersOf(planId).filter(isInItsProject) : [];
  const original = [...atSource, ...moved].find(isOriginal);
  if (!original) return undefined;
  const file = relative('', original.path);
  const state = original.loaded
    ? 'still makes this id'
    : 'cannot be built, so it may still make this id';
  return new Conflict(
    'other-source',
    `It was deployed from ${file}, which ${state}.`,
    `If this file is a copy, give it an id of its own. If it takes the place of ${file}, remove that file.`,
  );
}

/** A plan without an id gets a new one with a new name or folder, and the old dashboard stays behind. */
export async function withNotesOnLeftovers(tenant: Tenant, run: Run, step: Step): Promise<Step> {
  const ours = step.action === 'create' && step.write?.wire ? markOf(step.write.wire) : undefined;
  if (!ours || ours.source === STDIN) return step;
  const project = run.projects.of(step.file);
  const notes = (await run.markedDashboards(tenant)).flatMap(({ id, name, mark }) => {
    const isSameSource =
      mark.source === ours.source &&
      (mark.root ?? ours.root) === ours.root &&
      mark.set === ours.set;
    const isInThisRun = run.ids.has(id) || run.ids.has(mark.plan ?? id);
    if (!isSameSource || isInThisRun || !mayDelete(mark, project)) return [];
    return [
      `This file made "${name}" (${id}) before, and that dashboard stays. To keep one dashboard through a change of ` +
        `name or folder, give the plan id: ${id}. To delete the old one, deploy with --prune.`,
    ];
  });
  return notes.length > 0 ? { ...step, notes } : step;
}
