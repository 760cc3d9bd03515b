import {
  createDashboard,
  findDashboard,
  getDashboard,
  listDashboards,
} from '../coralogix/dashboards.js';
import { deleteFolder, requireFolderId } from '../coralogix/folders.js';
import { mintDashboardId } from '../dashboard/ids.js';
import type { LoadedDashboard } from '../dashboard/loaded.js';
import { markOf, withMark, withMarkAsIs } from '../dashboard/mark.js';
import { placedIn, placementOf, type Placement } from '../dashboard/placement.js';
import { CxError } from '../source/findings/errors.js';
import type { JsonObject } from '../util/json.js';
import { isSameFile } from '../source/files/paths.js';
import { plural, shellWord } from '../util/words.js';
import { ProjectPlans } from '../workspace/project-plans.js';
import { Projects } from '../workspace/project.js';
import { mayOverwrite, sourcesOf } from './ownership.js';
import type { Tenant } from '../tenant/tenant.js';
import { writeDashboard } from './write.js';

// The writes that do just what was typed, as in Coralogix's own cx.

export async function create(
  tenant: Tenant,
  loaded: LoadedDashboard,
  options: { folder?: Placement; newId?: boolean },
): Promise<string> {
  const { id } = loaded.dashboard;
  const taken = id !== undefined && !options.newId && (await findDashboard(tenant.client, id));
  if (taken) {
    const path = loaded.file.name === '<stdin>' ? '-' : shellWord(loaded.file.name);
    const help = `Make a copy with --new-id, or update it: cx dashboards replace ${path}`;
    throw new CxError('invalid', 'id-taken', `The dashboard ${id} already exists.`, help);
  }
  // A slug is unique too, so a copy cannot keep it.
  const { slugName, ...unslugged } = loaded.wire;
  const wire = options.newId ? { ...unslugged, id: mintDashboardId() } : loaded.wire;
  const dashboard = await placed(tenant, wire, options.folder ?? placementOf(loaded.dashboard));
  if (typeof dashboard.id !== 'string') return createDashboard(tenant.client, dashboard);
  await writeDashboard(tenant.client, dashboard.id, undefined, dashboard);
  return dashboard.id;
}

/** Returns the id, the path of the backup, and what there is to say about the mark. */
export async function replace(
  tenant: Tenant,
  loaded: LoadedDashboard,
): Promise<{ id: string; backup: string; note?: string }> {
  const { dashboard, file } = loaded;
  const { id } = dashboard;
  if (id === undefined) {
    const help = 'Add the "id" of the dashboard to replace, or use cx dashboards create.';
    throw new CxError('invalid', 'no-id', `${file.name} has no dashboard id.`, help);
  }
  const live = await getDashboard(
    tenant.client,
    id,
    'Replace never creates. Use cx dashboards create, or deploy.',
  );
  const backup = await tenant.backups.save(id, live);
  // A replace that names no folder would move the dashboard to the top.
  const placement = placementOf(dashboard) ?? placementOf(live.dashboard);
  const { wire, note } = keepingMark(loaded, live.dashboard);
  await writeDashboard(tenant.client, id, live, await placed(tenant, wire, placement));
  return { id, backup, note };
}

/** Without its mark, the dashboard would go to the next owner that has its id. */
function keepingMark(
  { wire, file, settings }: LoadedDashboard,
  live: JsonObject,
): { wire: JsonObject; note?: string } {
  const mark = markOf(live);
  if (!mark) return { wire };
  const project = new Projects().of(file.name);
  const sources = mayOverwrite(mark, project)
    ? sourcesOf(mark, project, new ProjectPlans(project, settings)).paths
    : [];
  if (sources.some((path) => isSameFile(path, file.name))) return { wire: withMark(wire, mark) };
  // A backup has the mark that goes with its content.
  const own = markOf(wire);
  const isSameOrigin = own?.owner === mark.owner && own.repo === mark.repo;
  const note = `${mark.owner} deploys this dashboard from ${mark.source}. It keeps that mark, so their next deploy will see this change.`;
  return { wire: isSameOrigin ? wire : withMarkAsIs(wire, mark), note };
}

/** Returns the path of the backup. `confirm` gets the dashboard's name, and throws to stop. */
export async function remove(
  tenant: Tenant,
  id: string,
  confirm: (name: string) => Promise<void>,
): Promise<string> {
  const live = await getDashboard(tenant.client, id);
  await confirm(typeof live.dashboard.name === 'string' ? live.dashboard.name : id);
  const backup = await tenant.backups.save(id, live);
  await writeDashboard(tenant.client, id, live, undefined);
  return backup;
}

/** What the server does with the dashboards in a deleted folder is not known, so a folder that has some is refused. */
export async function deleteEmptyFolder(
  { client }: Tenant,
  id: string,
  confirm: () => Promise<void>,
): Promise<void> {
  requireFolderId(id);
  const inside = (await listDashboards(client)).filter(({ folder }) => folder?.id === id);
  if (inside.length > 0) {
    const message = `The folder ${id} holds ${plural(inside.length, 'dashboard')}.`;
    throw new CxError(
      'invalid',
      'folder-not-empty',
      message,
      'Move or delete them first; see: cx dashboards catalog',
    );
  }
  await confirm();
  await deleteFolder(client, id);
}

async function placed(
  { folders }: Tenant,
  wire: JsonObject,
  placement: Placement | undefined,
): Promise<JsonObject> {
  const id =
    placement && 'id' in placement
      ? placement.id
      : await folders.ensure(await folders.find(placement));
  return placedIn(wire, id);
}
