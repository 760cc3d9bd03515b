import type { StoredDashboard } from '../coralogix/dashboards.js';
import { canonicalize } from '../dashboard/canonical.js';
import { change, type Change } from '../dashboard/changes.js';
import { folderDigest, markOf, type Mark } from '../dashboard/mark.js';
import { placementOf, type Placement } from '../dashboard/placement.js';
import { isUnlisted, type Destination } from '../tenant/folder-tree.js';
import type { Tenant } from '../tenant/tenant.js';

/** The folder that a dashboard is in, if it is live, and the one that a deploy puts it in. */
export interface Route {
  home?: Destination;
  destination: Destination;
}

export const homeOf = ({ folders }: Tenant, live: StoredDashboard): Promise<Destination> =>
  folders.describe(placementOf(canonicalize(live.dashboard)));

export async function routeOf(
  tenant: Tenant,
  live: StoredDashboard | undefined,
  placement: Placement | undefined,
): Promise<Route> {
  const home = live && (await homeOf(tenant, live));
  // A dashboard that names no folder stays where someone put it.
  if (home && (!placement || ('id' in placement && placement.id === home.id))) {
    return { home, destination: home };
  }
  const destination = await tenant.folders.find(placement);
  // The list of folders may lag behind the deploy that created this one.
  const isListLate =
    home &&
    isUnlisted(home) &&
    destination.missing.length > 0 &&
    markOf(live.dashboard)?.in === folderDigest(destination.path);
  if (!isListLate) return { home, destination };
  const folder = { ...home, path: destination.path };
  return { home: folder, destination: folder };
}

/** Where a deploy last put the dashboard, for the mark. */
export function folderDigestFor(
  placement: Placement | undefined,
  { destination }: Route,
  previous: Mark | undefined,
): string | undefined {
  return !placement || isUnlisted(destination) ? previous?.in : folderDigest(destination.path);
}

const isMove = ({ home, destination }: Route): boolean =>
  home !== undefined && (destination.missing.length > 0 || home.id !== destination.id);

/** Whether the deploy would undo a person's move. */
export function wasMovedAway(route: Route, mark: Mark | undefined): boolean {
  const { home, destination } = route;
  if (!home || mark?.in === undefined || !isMove(route)) return false;
  // An unlisted folder has no path to compare, but it is not the listed one that the dashboard was put in.
  return isUnlisted(home)
    ? mark.in === folderDigest(destination.path)
    : mark.in !== folderDigest(home.path);
}

export function folderChanges(route: Route): Change[] {
  const { home, destination } = route;
  const created = destination.missing.map((path) => change('added', 'folder', path.join('/')));
  if (!home || !isMove(route)) return created;
  const [before, after] = [home, destination].map((folder) =>
    isUnlisted(folder) ? folder.id : folder.path.join('/') || '/',
  );
  return [
    ...created,
    change('changed', 'dashboard', 'Dashboard', { property: 'folder', before, after }),
  ];
}
