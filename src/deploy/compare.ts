import { isDeepStrictEqual } from 'node:util';
import { findDashboard, type StoredDashboard } from '../coralogix/dashboards.js';
import { canonicalize } from '../dashboard/canonical.js';
import { change, changesBetween, type Change } from '../dashboard/changes.js';
import type { LoadedDashboard } from '../dashboard/loaded.js';
import { folderDigest, markOf, settingsDigest, withMark, withoutMark, type Mark } from '../dashboard/mark.js';
import { placedIn, placementOf, type Placement } from '../dashboard/placement.js';
import { isStoredAs } from '../dashboard/server-defaults.js';
import { CxError } from '../source/errors.js';
import { essenceOf } from '../dashboard/essence.js';
import type { JsonObject } from '../source/json.js';
import { shellWord } from '../source/words.js';
import { Conflict, conflictWith } from './conflicts.js';
import type { Destination } from './folder-tree.js';
import { mayBeSameOwner, sourceIn, type Project } from './project.js';
import { failing, type Step } from './step.js';
import type { Tenant } from './tenant.js';

const LONGEST_DESCRIPTION = 4096;

export interface CompareOptions {
  /** Replaces the folder that each dashboard names. */
  folder?: Placement;
  force?: boolean;
  /** Asked whether a plan may take over an unmanaged dashboard of the same name and folder. */
  adopt?: (name: string, id: string) => Promise<boolean>;
  /** The ids that the run's own dashboards have, which are not there to be adopted. */
  ids: ReadonlySet<string | undefined>;
}

/** Decides what one dashboard needs, from what is live. It writes nothing. */
export async function compareWithLive(
  tenant: Tenant,
  step: Step & { id: string; loaded: LoadedDashboard },
  project: Project,
  options: CompareOptions,
): Promise<Step> {
  const { loaded, id: planId } = step;
  const placement = options.folder ?? placementOf(loaded.dashboard);
  const live = (await findDashboard(tenant.client, planId)) ?? (await findAdopted(tenant, step, placement, options));
  const current = live && canonicalize(live.dashboard);
  const id = typeof current?.id === 'string' ? current.id : planId;
  const home = current && (await tenant.folders.describe(placementOf(current)));
  // A dashboard that names no folder stays where someone put it.
  const destination = !placement && home ? home : await tenant.folders.find(placement);

  const content = placedIn({ ...withoutMark(loaded.wire), id }, undefined);
  const mark = {
    owner: project.owner,
    source: sourceIn(project, loaded.file.name),
    set: settingsDigest(loaded.settings),
    plan: id === planId ? undefined : planId,
    in: placement && folderDigest(destination.path),
  };
  const wire = withMark(content, mark);
  if (typeof wire.description === 'string' && wire.description.length > LONGEST_DESCRIPTION) {
    throw new CxError(
      'invalid',
      'long-description',
      `With its mark, the description is over Coralogix's limit of ${LONGEST_DESCRIPTION} characters.`,
      'Shorten it.',
    );
  }
  const changes = [
    ...folderChanges(home, destination),
    ...(current
      ? contentChanges(placedIn(withoutMark(current), undefined), content)
      : [change('added', 'dashboard', step.name ?? id)]),
  ];
  const compared: Step = { ...step, id, destination, changes };

  const intent = {
    owner: project.owner,
    losesNothing: changes.length === 0,
    pulled: loaded.pulled,
    leaving: hasMoved(home, destination) ? home?.path : undefined,
    remedy: `Make the same change in the file, or take it with cx dashboards pull ${id} --out ${shellWord(step.file)}`,
  };
  const conflict = live && !options.force && conflictWith(live, intent);
  if (conflict) return failing(compared, conflict);
  const isMarked = isSameMark(current && markOf(current), markOf(wire));
  if (changes.length === 0 && (isMarked || (live?.isLocked === true && !options.force))) return compared;
  if (loaded.dashboard.slugName && loaded.dashboard.slugName !== current?.slugName)
    await requireFreeSlug(tenant, loaded.dashboard.slugName, id);
  return { ...compared, action: live ? 'replace' : 'create', write: { wire, live } };
}

function contentChanges(live: JsonObject, ours: JsonObject): Change[] {
  if (isStoredAs(essenceOf(ours), essenceOf(live))) return [];
  const changes = changesBetween(live, ours);
  return changes.length > 0 ? changes : [change('changed', 'dashboard', 'Dashboard', { property: 'layout' })];
}

function isSameMark(a: Mark | undefined, b: Mark | undefined): boolean {
  return (
    a !== undefined &&
    b !== undefined &&
    mayBeSameOwner(a.owner, b.owner) &&
    isDeepStrictEqual({ ...a, owner: b.owner }, b)
  );
}

const hasMoved = (from: Destination | undefined, to: Destination): boolean =>
  from !== undefined && (to.missing.length > 0 || from.id !== to.id);

function folderChanges(from: Destination | undefined, to: Destination): Change[] {
  const created = to.missing.map((path) => change('added', 'folder', path.join('/')));
  const [before, after] = [from, to].map((place) => place?.path.join('/') || '/');
  return hasMoved(from, to)
    ? [...created, change('changed', 'dashboard', 'Dashboard', { property: 'folder', before, after })]
    : created;
}

/** The dashboard that this plan took over earlier, or takes over now, so that it gets no twin. */
async function findAdopted(
  tenant: Tenant,
  { id, name = '' }: Step,
  placement: Placement | undefined,
  options: CompareOptions,
): Promise<StoredDashboard | undefined> {
  const catalog = (await tenant.catalog()).filter((row) => !options.ids.has(String(row.id)));
  const earlier = catalog.find(
    (row) => typeof row.description === 'string' && row.description.includes(`plan=${id}`) && markOf(row)?.plan === id,
  );
  if (earlier) return findDashboard(tenant.client, String(earlier.id));

  const destination = await tenant.folders.find(placement);
  const namesakes =
    destination.missing.length > 0
      ? []
      : catalog.filter((row) => row.name === name && (row.folder?.id ?? undefined) === destination.id);
  // The catalog may lag, and may lack descriptions.
  for (const live of await Promise.all(namesakes.map((row) => findDashboard(tenant.client, String(row.id))))) {
    const mark = live && markOf(live.dashboard);
    if (!live || (mark && mark.plan !== id)) continue;
    const theirs = typeof live.dashboard.id === 'string' ? live.dashboard.id : '';
    if (mark || options.force || (await options.adopt?.(name, theirs))) return live;
    const help = `To adopt it, deploy with --adopt, or give the plan id: ${theirs}. For a second dashboard, choose another name.`;
    throw new Conflict(
      'unmanaged-namesake',
      `This folder already has a dashboard of this name, ${theirs}, which no plan manages.`,
      help,
    );
  }
  return undefined;
}

async function requireFreeSlug(tenant: Tenant, slug: string, id: string): Promise<void> {
  const rival = (await tenant.catalog()).find((row) => row.slug_name === slug && row.id !== id);
  if (rival)
    throw new CxError(
      'invalid',
      'slug-taken',
      `The dashboard ${String(rival.id)} already has the slug "${slug}".`,
      'Choose another slug.',
    );
}
