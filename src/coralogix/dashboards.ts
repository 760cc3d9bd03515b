import { randomBytes } from 'node:crypto';
import { DASHBOARD_ID_LENGTH } from '../dashboard/ids.js';
import { CxError } from '../source/findings/errors.js';
import { isObject, objectsIn, stringOr, type JsonObject } from '../util/json.js';
import { ApiError } from './api-error.js';
import type { ApiRequest, Client } from './client.js';
import { pick, type ReplyObject } from './replies.js';

const DASHBOARDS = '/mgmt/openapi/5/dashboards/dashboards/v1';
const CHECK = '/mgmt/openapi/5/dashboards/check/v1';
export const SEE_CATALOG = 'List the ids with: cx dashboards catalog';

/** The server's whole reply: the definition, and the envelope around it. */
export type StoredDashboard = Record<string, unknown> & { dashboard: JsonObject };

export interface ServerIssue {
  severity: string;
  message: string;
  location: string;
}

/** New for every call, because what the server does with a repeated one is not known. */
export const newRequestId = (): string => randomBytes(16).toString('hex');

/** What a write may say beside the dashboard. */
export interface Envelope {
  isLocked?: true;
  accessPolicy?: string;
}

const pathOf = (id: string): string =>
  `${DASHBOARDS}/${encodeURIComponent(requireDashboardId(id))}`;

export function requireDashboardId(id: string): string {
  if (id.length === DASHBOARD_ID_LENGTH) return id;
  const message = `"${id}" is not a dashboard id: it has ${id.length} characters, not ${DASHBOARD_ID_LENGTH}.`;
  throw new CxError('invalid', 'malformed-id', message, SEE_CATALOG);
}

/** The catalog, in the rows that Coralogix's cx prints. */
export async function listDashboards(
  client: Client,
): Promise<(ReplyObject & { folder: ReplyObject | null })[]> {
  const { items } = await client.json({ method: 'GET', path: `${DASHBOARDS}/catalog/list` });
  return objectsIn(items).map((item) => ({
    ...pick(
      item,
      'id name description slug_name create_time update_time is_default is_pinned is_locked',
    ),
    folder: isObject(item.folder) ? pick(item.folder, 'id name parent_id') : null,
  }));
}

export async function getDashboard(
  client: Client,
  id: string,
  help = SEE_CATALOG,
): Promise<StoredDashboard> {
  const request: ApiRequest = { method: 'GET', path: pathOf(id), help };
  const reply = await client.json(request);
  if (isObject(reply.dashboard)) return reply as StoredDashboard;
  throw client.badReply(request, 'a reply without a dashboard');
}

/** The catalog may lag behind a write, so only a get can tell whether an id exists. */
export async function findDashboard(
  client: Client,
  id: string,
): Promise<StoredDashboard | undefined> {
  try {
    return await getDashboard(client, id);
  } catch (error) {
    if (error instanceof ApiError && error.code === 'not-found') return undefined;
    throw error;
  }
}

export async function createDashboard(
  client: Client,
  dashboard: JsonObject,
  envelope: Envelope = {},
): Promise<string> {
  const request: ApiRequest = {
    method: 'POST',
    path: DASHBOARDS,
    body: { requestId: newRequestId(), dashboard, ...envelope },
    writes: true,
  };
  const id = stringOr((await client.json(request)).dashboardId);
  if (id) return id;
  throw client.badReply(request, 'a reply without the new id');
}

/** Whether a replace without `isLocked` unlocks a dashboard is not known, so callers send a lock again. */
export async function replaceDashboard(
  client: Client,
  dashboard: JsonObject,
  envelope: Envelope,
): Promise<void> {
  const body = { requestId: newRequestId(), dashboard, ...envelope };
  await client.json({ method: 'PUT', path: DASHBOARDS, body, writes: true });
}

export async function deleteDashboard(client: Client, id: string): Promise<void> {
  await client.json({ method: 'DELETE', path: pathOf(id), writes: true, help: SEE_CATALOG });
}

export async function checkOnServer(client: Client, dashboard: JsonObject): Promise<ServerIssue[]> {
  const { issues } = await client.json({ method: 'POST', path: CHECK, body: { dashboard } });
  return objectsIn(issues).map(({ severity, message, location }) => ({
    severity: stringOr(severity) ?? 'SEVERITY_UNSPECIFIED',
    message: client.withoutKey(stringOr(message) ?? 'The server gave no reason.'),
    location: stringOr(location) ?? '',
  }));
}
