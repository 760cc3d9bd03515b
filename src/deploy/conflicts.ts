import type { StoredDashboard } from '../coralogix/dashboards.js';
import { stringOr } from '../coralogix/replies.js';
import { canonicalize } from '../dashboard/canonical.js';
import { digestOf, folderDigest, markOf } from '../dashboard/mark.js';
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

export interface Intent {
  owner: string;
  /** Whether only the mark would change. */
  losesNothing?: boolean;
  /** The digest of a live version that the plan already holds. */
  pulled?: string;
  /** The path of the folder that the dashboard would be taken out of. */
  leaving?: string[];
  /** How to keep a person's change. */
  remedy: string;
}

/** Why this owner must not write over a live dashboard. */
export function conflictWith(live: StoredDashboard, intent: Intent): Conflict | undefined {
  const { owner, losesNothing, pulled, leaving, remedy } = intent;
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
  if (leaving && mark?.in !== undefined && mark.in !== folderDigest(leaving)) {
    const message = `It was moved to ${leaving.join('/') || 'the top folder'} after it was deployed, and last changed ${lastEditOf(live)}.`;
    return new Conflict('moved', message, `Name that folder in the plan, ${OVERRIDE}`);
  }
  const known = [mark?.digest, pulled].filter(Boolean);
  // A person who rewrites the description removes the mark, and then only these two tell.
  const isEdited =
    known.length > 0
      ? !known.includes(digestOf(current))
      : live.createdOriginType === 'TOKEN_ORIGIN_TYPE_API' && live.updatedOriginType === 'TOKEN_ORIGIN_TYPE_USER';
  const message = `It was changed ${lastEditOf(live)}, after it was ${pulled && !mark ? 'pulled' : 'deployed'}.`;
  return isEdited ? new Conflict('edited', message, `${remedy}, ${OVERRIDE}`) : undefined;
}
