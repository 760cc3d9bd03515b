import { stringOr } from '../util/json.js';
import { decodeDashboard } from './admission.js';
import { issuesIn } from './check-endpoint.js';
import type { DashboardStore, Entry } from './dashboard-store.js';
import { json, type Request, type Response } from '../server/http.js';
import { bodyOf, Refusal, type Route } from './route.js';

const DASHBOARDS = '/mgmt/openapi/5/dashboards/dashboards/v1';
const FOLDERS = '/mgmt/openapi/5/dashboards/folders/v1';
const AUTHOR = { id: 'sandbox', name: 'Sandbox key', origin: 'TOKEN_ORIGIN_TYPE_API' };

/** A write that answers `{}`. */
const write =
  (act: (request: Request, parameter: string) => void) =>
  (request: Request, parameter: string): Response => {
    act(request, parameter);
    return json({});
  };

export function managementRoutes(store: DashboardStore): Route[] {
  const { folders } = store;
  const holdsDashboards = (id: string): boolean =>
    store.list().some(({ dashboard }) => dashboard.folderId?.value === id);
  return [
    [
      'GET',
      `${DASHBOARDS}/catalog/list`,
      () => json({ items: store.list().map((entry) => catalogItem(store, entry)) }),
    ],
    ['GET', `${DASHBOARDS}/slugs/lookup/{slug}`, (_, slug) => json(envelope(bySlug(store, slug)))],
    ['GET', `${DASHBOARDS}/{id}`, (_, id) => json(envelope(store.get(id)))],
    ['POST', DASHBOARDS, (request) => json({ dashboardId: store.create(bodyOf(request)) })],
    ['PUT', DASHBOARDS, write((request) => store.replace(bodyOf(request)))],
    ['DELETE', `${DASHBOARDS}/{id}`, write((_, id) => store.delete(id))],
    [
      'POST',
      `${DASHBOARDS}/{id}/folder`,
      write((request, id) => store.move(id, stringOr(bodyOf(request).folderId))),
    ],
    ['POST', '/mgmt/openapi/5/dashboards/check/v1', (request) => check(store, bodyOf(request))],
    ['GET', FOLDERS, () => json({ folder: folders.list() })],
    ['GET', `${FOLDERS}/{id}`, (_, id) => json({ folder: folders.get(id) })],
    ['POST', FOLDERS, (request) => json({ folderId: folders.create(bodyOf(request).folder) })],
    ['PUT', FOLDERS, write((request) => folders.replace(bodyOf(request).folder))],
    ['DELETE', `${FOLDERS}/{id}`, write((_, id) => folders.delete(id, holdsDashboards(id)))],
    [
      'GET',
      '/identity/whoami',
      ({ url }) =>
        json({ team_id: 1, team_name: 'Sandbox', user_name: AUTHOR.name, team_url: url.origin }),
    ],
  ];
}

function check(
  store: DashboardStore,
  { dashboard, dashboardId }: Record<string, unknown>,
): Response {
  return json({
    issues: issuesIn(
      typeof dashboardId === 'string'
        ? store.get(dashboardId).dashboard
        : decodeDashboard(dashboard),
    ),
  });
}

function bySlug(store: DashboardStore, slug: string): Entry {
  const entry = store.list().find(({ dashboard }) => dashboard.slugName === slug);
  if (entry) return entry;
  throw new Refusal(404, `dashboard with slug ${slug} does not exist`);
}

function envelope(entry: Entry): object {
  return {
    ...entry,
    authorId: AUTHOR.id,
    authorName: AUTHOR.name,
    createdOriginType: AUTHOR.origin,
    updaterAuthorId: AUTHOR.id,
    updaterName: AUTHOR.name,
    updatedOriginType: AUTHOR.origin,
    resolvedWidgets: {},
    accessSource: 'DASHBOARD_ACCESS_SOURCE_UNSPECIFIED',
    permissions: {
      canRead: true,
      canUpdate: true,
      canReadAccessPolicy: true,
      canUpdateAccessPolicy: true,
    },
  };
}

function catalogItem(
  { folders }: DashboardStore,
  { dashboard, createdAt, updatedAt, isLocked }: Entry,
): object {
  const { id, name, description, slugName, folderId } = dashboard;
  const state = {
    createTime: createdAt,
    updateTime: updatedAt,
    isDefault: false,
    isPinned: false,
    isLocked,
  };
  return {
    id,
    name,
    description,
    slugName,
    authorId: AUTHOR.id,
    ...state,
    folder: folders.find(folderId?.value),
  };
}
