import { findDashboard, type StoredDashboard } from '../coralogix/dashboards.js';
import { change, changesBetween, type Change } from '../dashboard/changes.js';
import { withoutIdleValues } from '../dashboard/idle-values.js';
import { normalize } from '../dashboard/normalize.js';
import type { LoadedDashboard } from '../dashboard/loaded.js';
import { bareDigestOf, markOf, settingsDigest, withMark, withoutMark } from '../dashboard/mark.js';
import { placedIn, placementOf, type Placement } from '../dashboard/placement.js';
import { isStoredAs } from '../dashboard/server-defaults.js';
import { CxError } from '../source/findings/errors.js';
import type { JsonObject } from '../util/json.js';
import { shellWord } from '../util/words.js';
import { findAdopted, type AdoptOptions } from './adopt.js';
import {
  editConflict,
  lockConflict,
  moveConflict,
  otherOwnerConflict,
  type Conflict,
} from './conflicts.js';
import { conflictWithOriginal } from './copies.js';
import { liveStateOf, type LiveState } from './edits.js';
import { folderChanges, folderDigestFor, routeOf, wasMovedAway, type Route } from './moves.js';
import { isSameMark, provenanceOf } from './ownership.js';
import type { Run } from './run.js';
import { failing, type Step } from './step.js';
import type { Tenant } from '../tenant/tenant.js';

const LONGEST_DESCRIPTION = 4096;

export interface CompareOptions extends AdoptOptions {
  /** Replaces the folder that each dashboard names. */
  folder?: Placement;
}

type LoadedStep = Step & { id: string; loaded: LoadedDashboard };

/** Decides what one dashboard needs, from what is live. It writes nothing. */
export async function compareWithLive(
  tenant: Tenant,
  step: LoadedStep,
  run: Run,
  options: CompareOptions,
): Promise<Step> {
  const { loaded, id: planId } = step;
  const placement = options.folder ?? placementOf(loaded.dashboard);
  const live =
    (await findDashboard(tenant.client, planId)) ??
    (await findAdopted(tenant, step, placement, run.ids, options));
  const id = typeof live?.dashboard.id === 'string' ? live.dashboard.id : planId;
  const liveMark = live && markOf(live.dashboard);
  const route = await routeOf(tenant, live, placement);

  const content = placedIn({ ...withoutMark(loaded.wire), id }, undefined);
  const wire = withMark(content, {
    ...provenanceOf(run.projects.of(step.file), step.file, liveMark),
    set: settingsDigest(loaded.settings),
    plan: id === planId ? undefined : planId,
    in: folderDigestFor(placement, route, liveMark),
  });
  requireRoomForMark(wire);

  const state = live && (await liveStateOf(tenant, live, content, loaded.pulled));
  const ownChanges = state
    ? contentChanges(state, content)
    : [change('added', 'dashboard', step.name ?? id)];
  const changes = [...folderChanges(route), ...ownChanges];
  const compared = { ...step, id, destination: route.destination, changes };
  const conflict = live && state && !options.force && conflictOf(compared, run, live, state, route);
  if (conflict) return failing(compared, conflict);

  const mustStay = live?.isLocked === true && !options.force;
  if (changes.length === 0 && (mustStay || isSameMark(liveMark, markOf(wire)))) return compared;
  const { slugName } = loaded.dashboard;
  if (slugName && slugName !== state?.content.slugName) await requireFreeSlug(tenant, slugName, id);
  return { ...compared, action: live ? 'replace' : 'create', write: { wire, live } };
}

/** Why this run must not write over a live dashboard. */
function conflictOf(
  { id, file, loaded, changes }: LoadedStep,
  run: Run,
  live: StoredDashboard,
  { isEdited }: LiveState,
  route: Route,
): Conflict | undefined {
  const mark = markOf(live.dashboard);
  const notOurs =
    mark &&
    (otherOwnerConflict(live, mark, run.projects.of(file)) ??
      conflictWithOriginal(run, loaded, mark, id));
  // With no changes, only the mark is written, and nothing can be lost.
  if (notOurs || changes.length === 0) return notOurs;
  const locked = lockConflict(live);
  if (locked) return locked;
  if (route.home && wasMovedAway(route, mark)) {
    return moveConflict(live, route.home, 'Name that folder in the plan');
  }
  const remedy = `Make the same change in the file, or take it with cx dashboards pull ${id} --out ${shellWord(file)}`;
  return isEdited
    ? editConflict(live, loaded.pulled && !mark ? 'pulled' : 'deployed', remedy)
    : undefined;
}

function contentChanges({ content, isVerbatim }: LiveState, ours: JsonObject): Change[] {
  const live = placedIn(content, undefined);
  if (isStoredAs(normalize(ours), normalize(live))) return [];
  if (!isVerbatim && bareDigestOf(ours) === bareDigestOf(live)) return [];
  const changes = changesBetween(withoutIdleValues(live), withoutIdleValues(ours));
  return changes.length > 0
    ? changes
    : [change('changed', 'dashboard', 'Dashboard', { property: 'layout' })];
}

function requireRoomForMark({ description }: JsonObject): void {
  if (typeof description !== 'string' || description.length <= LONGEST_DESCRIPTION) return;
  const message = `With its mark, the description is over Coralogix's limit of ${LONGEST_DESCRIPTION} characters.`;
  throw new CxError('invalid', 'long-description', message, 'Shorten it.');
}

async function requireFreeSlug(tenant: Tenant, slug: string, id: string): Promise<void> {
  const rival = (await tenant.catalog()).find((row) => row.slug_name === slug && row.id !== id);
  if (rival) {
    throw new CxError(
      'invalid',
      'slug-taken',
      `The dashboard ${String(rival.id)} already has the slug "${slug}".`,
      'Choose another slug.',
    );
  }
}
