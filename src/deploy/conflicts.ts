import type { StoredDashboard } from '../coralogix/dashboards.js';
import { stringOr } from '../coralogix/replies.js';
import { canonicalize } from '../dashboard/canonical.js';
import { digestOf, markOf } from '../dashboard/mark.js';
import { CxError } from '../source/errors.js';
import { mayBeSameOwner } from './project.js';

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

/** Why this owner must not write over a live dashboard. With `losesNothing`, only the mark would change. */
export function conflictWith(live: StoredDashboard, owner: string, losesNothing: boolean): Conflict | undefined {
  const current = canonicalize(live.dashboard);
  const mark = markOf(current);
  if (mark && !mayBeSameOwner(mark.owner, owner)) {
    const message = `It belongs to ${mark.owner}, which deploys it from ${mark.source}; it was last written ${lastEditOf(live)}.`;
    return new Conflict('other-owner', message, `This run's owner is ${owner}. Deploy it from there, ${OVERRIDE}`);
  }
  if (losesNothing) return undefined;
  if (live.isLocked === true) {
    const message = `It is locked by ${stringOr(live.lockerName) ?? 'someone'}, and was last changed ${lastEditOf(live)}.`;
    return new Conflict('locked', message, `Ask them to unlock it, ${OVERRIDE}`);
  }
  // A person who rewrites the description removes the mark, and then only these two tell.
  const isEdited = mark
    ? mark.digest !== digestOf(current)
    : live.createdOriginType === 'TOKEN_ORIGIN_TYPE_API' && live.updatedOriginType === 'TOKEN_ORIGIN_TYPE_USER';
  const help = `Take the change with cx dashboards pull ${stringOr(current.id)}, ${OVERRIDE}`;
  return isEdited
    ? new Conflict('edited', `It was changed ${lastEditOf(live)}, after it was deployed.`, help)
    : undefined;
}
