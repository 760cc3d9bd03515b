import type { StoredDashboard } from '../coralogix/dashboards.js';
import { teamOf } from '../coralogix/team.js';
import { canonicalize } from '../dashboard/canonical.js';
import { bareDigestOf, digestOf, markOf, withoutMark } from '../dashboard/mark.js';
import { undoServerChanges, type Additions } from '../dashboard/server-changes.js';
import { possibleOriginals } from '../dashboard/server-rewrites.js';
import type { JsonObject } from '../util/json.js';
import type { Tenant } from '../tenant/tenant.js';

const BY_KEY = 'TOKEN_ORIGIN_TYPE_API';
const BY_PERSON = 'TOKEN_ORIGIN_TYPE_USER';

export interface LiveState {
  /** Whether someone changed it since it was deployed or pulled. */
  isEdited: boolean;
  /** Whether the server gives back exactly what was deployed or pulled. */
  isVerbatim: boolean;
  /** The dashboard without its mark, and without what the server changed by itself. */
  content: JsonObject;
}

/** Tells a person's edit from a server that reads a dashboard back differently. `pulled` is a digest that `ours` has. */
export async function liveStateOf(
  tenant: Tenant,
  live: StoredDashboard,
  ours: JsonObject,
  pulled?: string,
): Promise<LiveState> {
  const current = canonicalize(live.dashboard);
  const mark = markOf(current);
  const content = withoutMark(current);
  const digests = [mark?.digest, pulled].filter((digest) => digest !== undefined);
  if (digests.includes(digestOf(content))) return { isEdited: false, isVerbatim: true, content };

  const originals = possibleOriginals(content, ours);
  const undone = (additions: Additions): JsonObject[] =>
    originals.map((original) => undoServerChanges(original, ours, additions));
  const candidates = undone('blanks');
  const [withoutAddedBlanks = content] = candidates;
  // A person who rewrites the description removes the mark, and then only these two tell.
  if (digests.length === 0) {
    const isEdited = live.createdOriginType === BY_KEY && live.updatedOriginType === BY_PERSON;
    return { isEdited, isVerbatim: false, content: withoutAddedBlanks };
  }

  const bare = digests.includes(digestOf(ours)) ? bareDigestOf(ours) : mark?.bare;
  const isKnown = (version: JsonObject): boolean =>
    digests.includes(digestOf(version)) || [bare, mark?.bare].includes(bareDigestOf(version));
  const known = candidates.find(isKnown);
  if (known) return { isEdited: false, isVerbatim: false, content: known };

  const withoutDefaults = [...undone('new-fields'), ...undone('settings')].find(isKnown);
  const isServerChange = withoutDefaults !== undefined && (await isLastWriteOurs(tenant, live));
  return {
    isEdited: !isServerChange,
    isVerbatim: false,
    content: isServerChange ? withoutDefaults : withoutAddedBlanks,
  };
}

/** By the key that created the dashboard, or by the one that this run uses. */
async function isLastWriteOurs(tenant: Tenant, live: StoredDashboard): Promise<boolean> {
  if (live.updatedOriginType !== BY_KEY) return false;
  const isCreator =
    live.createdOriginType === BY_KEY &&
    live.updaterAuthorId !== undefined &&
    live.updaterAuthorId === live.authorId &&
    live.updaterName === live.authorName;
  return (
    isCreator ||
    (live.updaterName !== undefined && live.updaterName === (await teamOf(tenant.client)).userName)
  );
}
