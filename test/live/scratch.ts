import { randomUUID } from 'node:crypto';
import type { Client } from '../../src/coralogix/client.js';
import * as dashboards from '../../src/coralogix/dashboards.js';
import { deleteFolder, listFolders } from '../../src/coralogix/folders.js';
import { mintDashboardId } from '../../src/dashboard/ids.js';
import { placedIn } from '../../src/dashboard/placement.js';
import { messageOf } from '../../src/source/findings/errors.js';
import { build, planOf } from '../support/dashboards.js';
import { FOLDERS } from '../support/servers.js';

/** A folder of our own. What is made in it is noted by id before it is sent, and nothing else is ever deleted. */
export class Scratch {
  readonly name = `cx-dashboards-live-${randomUUID().slice(0, 8)}`;
  folder: string;
  private readonly folderIds: string[] = [];
  private readonly dashboardIds: string[] = [];

  constructor(readonly client: Client) {}

  async open() {
    this.folder = await this.newFolder();
  }

  /** A folder inside the scratch folder, unless another of ours is named. */
  async newFolder(
    parentId = this.folder,
    name = parentId ? `${this.name}-${this.folderIds.length}` : this.name,
  ) {
    const id = randomUUID();
    this.folderIds.push(id);
    const body = { requestId: dashboards.newRequestId(), folder: { id, name, parentId } };
    await this.client.json({ method: 'POST', path: FOLDERS, body, writes: true });
    return id;
  }

  /** A dashboard that is not sent yet. */
  draft(widgets: object = { text: 'Safe to delete.' }, rest = {}, idPrefix = '') {
    const id = idPrefix + mintDashboardId().slice(idPrefix.length);
    this.dashboardIds.push(id);
    return placedIn(
      build(planOf(widgets, { id, name: `${this.name} ${id}`, ...rest })),
      this.folder,
    );
  }

  async create(dashboard = this.draft(), envelope = {}) {
    const id = await dashboards.createDashboard(this.client, dashboard, envelope);
    if (id !== dashboard.id) this.dashboardIds.push(id);
    return dashboard;
  }

  read = ({ id }) => dashboards.findDashboard(this.client, id);

  replace = (dashboard, envelope = {}) =>
    dashboards.replaceDashboard(this.client, dashboard, envelope);

  async remove() {
    const left = [];
    const attempt = (what, act) =>
      act().catch((error) => left.push(`${what}: ${messageOf(error)}`));
    for (const id of this.dashboardIds)
      await attempt(`dashboard ${id}`, () => this.removeDashboard(id));
    for (const id of this.folderIds.toReversed())
      await attempt(`folder ${id}`, () => this.removeFolder(id));
    if (left.length > 0)
      throw new Error(`Delete what is left of ${this.name} by hand:\n${left.join('\n')}`);
  }

  private async removeDashboard(id) {
    const live = await this.read({ id });
    // A lock may forbid the delete. If it forbids this too, the delete says so.
    if (live?.isLocked) await this.replace(live.dashboard, { isLocked: false }).catch(() => {});
    if (live) await dashboards.deleteDashboard(this.client, id);
  }

  private async removeFolder(id) {
    if ((await listFolders(this.client)).some((folder) => folder.id === id))
      await deleteFolder(this.client, id);
  }
}
