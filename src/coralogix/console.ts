import type { Client } from './client.js';
import { teamOf } from './team.js';

/** A dashboard's address in the web app. The region alone does not give it, so there may be none. */
export async function dashboardUrl(client: Client, id: string): Promise<string | undefined> {
  const base = client.credentials.consoleUrl ?? (await teamOf(client)).url;
  return base && /^https?:\/\//.test(base)
    ? `${base.replace(/\/+$/, '')}/dashboards/${encodeURIComponent(id)}`
    : undefined;
}
