import type { StoredDashboard } from '../coralogix/dashboards.js';
import type { Mark } from '../dashboard/mark.js';
import { CxError } from '../source/findings/errors.js';
import { stringOr } from '../util/json.js';
import type { Project } from '../workspace/project.js';
import { folderName, type Destination } from '../tenant/folder-tree.js';
import { describeOwners, mayOverwrite } from './ownership.js';

const OVERRIDE = 'or overwrite it with --force, which saves a backup.';

export class Conflict extends CxError {
  constructor(code: string, message: string, help: string) {
    super('invalid', code, message, help);
  }
}

export function lastEditOf({ updaterName, updaterAuthorId, updatedAt }: StoredDashboard): string {
  const when = stringOr(updatedAt);
  return `by ${stringOr(updaterName) ?? stringOr(updaterAuthorId) ?? 'someone'}${when ? ` at ${when}` : ''}`;
}

export function otherOwnerConflict(
  live: StoredDashboard,
  mark: Mark,
  project: Project,
): Conflict | undefined {
  if (mayOverwrite(mark, project)) return undefined;
  const { theirs, ours } = describeOwners(mark, project);
  const message = `It belongs to ${theirs}, which deploys it from ${mark.source}; it was last written ${lastEditOf(live)}.`;
  return new Conflict(
    'other-owner',
    message,
    `This run's owner is ${ours}. Deploy it from there, ${OVERRIDE}`,
  );
}

export function lockConflict(live: StoredDashboard): Conflict | undefined {
  if (live.isLocked !== true) return undefined;
  const message = `It is locked by ${stringOr(live.lockerName) ?? 'someone'}, and was last changed ${lastEditOf(live)}.`;
  return new Conflict('locked', message, `Ask them to unlock it, ${OVERRIDE}`);
}

export function moveConflict(live: StoredDashboard, home: Destination, remedy: string): Conflict {
  const message = `It was moved to ${folderName(home)} after it was deployed, and last changed ${lastEditOf(live)}.`;
  return new Conflict('moved', message, `${remedy}, ${OVERRIDE}`);
}

export function editConflict(
  live: StoredDashboard,
  since: 'deployed' | 'pulled',
  remedy: string,
): Conflict {
  const message = `It was changed ${lastEditOf(live)}, after it was ${since}.`;
  return new Conflict('edited', message, `${remedy}, ${OVERRIDE}`);
}
