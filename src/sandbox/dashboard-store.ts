import { randomUUID } from 'node:crypto';
import { nanoid } from 'nanoid';
import { definitionsOf, widgetsOf } from '../dashboard/layout.js';
import type { Dashboard } from '../dashboard/model.js';
import { placedIn } from '../dashboard/placement.js';
import { withServerDefaults } from '../dashboard/server-defaults.js';
import type { JsonObject } from '../util/json.js';
import { admit, decodeDashboard, requireDashboardId } from './admission.js';
import type { FolderStore } from './folder-store.js';
import { Refusal } from './route.js';

export interface Entry {
  dashboard: JsonObject & Dashboard;
  createdAt: string;
  updatedAt: string;
  isLocked: boolean;
  accessPolicy: string;
}

const DEFAULT_POLICY = JSON.stringify({
  default: {
    permissions: Object.fromEntries(
      ['Read', 'Update', 'ReadAccessPolicy', 'UpdateAccessPolicy'].map((name) => [
        `team-dashboards:${name}`,
        'grant',
      ]),
    ),
  },
  rules: [],
});

export class DashboardStore {
  private readonly entries = new Map<string, Entry>();

  constructor(readonly folders: FolderStore) {}

  list(): Entry[] {
    return [...this.entries.values()];
  }

  find(id: string): Entry | undefined {
    return this.entries.get(id);
  }

  get(id: string): Entry {
    const entry = this.find(requireDashboardId(id));
    if (entry) return entry;
    throw new Refusal(404, `dashboard with id ${id} does not exist`);
  }

  create(body: Record<string, unknown>): string {
    const dashboard = this.read(body);
    const id = dashboard.id ?? nanoid();
    if (this.entries.has(id)) throw new Refusal(409, `dashboard with id ${id} already exists`);
    this.store(id, dashboard, body);
    return id;
  }

  replace(body: Record<string, unknown>): void {
    const dashboard = this.read(body);
    if (dashboard.id === undefined) throw new Refusal(400, 'dashboard_id not found');
    this.store(dashboard.id, dashboard, body, this.get(dashboard.id));
  }

  move(id: string, folderId: string | undefined): void {
    const entry = this.get(id);
    entry.dashboard = placedIn(entry.dashboard, folderId && this.folders.requireTarget(folderId));
  }

  delete(id: string): void {
    this.get(id);
    this.entries.delete(id);
  }

  private read({ requestId, dashboard: written }: Record<string, unknown>): JsonObject & Dashboard {
    if (typeof requestId !== 'string' || requestId.length < 1 || requestId.length > 128) {
      throw new Refusal(400, 'request_id must have 1 to 128 characters');
    }
    const dashboard = decodeDashboard(written);
    admit(dashboard);
    return dashboard;
  }

  /** Where the real answer is not known, this takes the harsher one: a replace forgets the folder and the lock. */
  private store(
    id: string,
    dashboard: JsonObject & Dashboard,
    body: Record<string, unknown>,
    previous?: Entry,
  ): void {
    const { slugName, folderId, folderPath } = dashboard;
    if (
      slugName &&
      this.list().some((other) => other !== previous && other.dashboard.slugName === slugName)
    ) {
      throw new Refusal(409, `dashboard with slug ${slugName} already exists`);
    }
    const folder = folderId
      ? this.folders.requireTarget(folderId.value ?? '')
      : this.folders.ensurePath(folderPath?.segments ?? []);
    for (const { node } of definitionsOf(widgetsOf(dashboard), 'lineChart')) {
      for (const query of node.queryDefinitions ?? []) query.id ||= randomUUID();
    }
    const now = new Date().toISOString();
    this.entries.set(id, {
      dashboard: withServerDefaults(placedIn({ id, ...(dashboard as JsonObject) }, folder)),
      createdAt: previous?.createdAt ?? now,
      updatedAt: now,
      isLocked: body.isLocked === true,
      accessPolicy:
        typeof body.accessPolicy === 'string'
          ? body.accessPolicy
          : (previous?.accessPolicy ?? DEFAULT_POLICY),
    });
  }
}
