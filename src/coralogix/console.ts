import type { Client } from './client.js';
import { teamOf } from './team.js';

/** The address of the team's dashboards in the web app. The region alone does not give it, so there may be none. */
export async function dashboardsUrl(client: Client): Promise<string | undefined> {
  const base = client.credentials.consoleUrl ?? (await teamOf(client)).url;
  return base && /^https?:\/\//.test(base) ? `${base.replace(/\/+$/, '')}/dashboards` : undefined;
}

export async function dashboardUrl(client: Client, id: string): Promise<string | undefined> {
  const dashboards = await dashboardsUrl(client);
  return dashboards && `${dashboards}/${encodeURIComponent(id)}`;
}
