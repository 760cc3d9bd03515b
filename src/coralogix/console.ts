import { CxError } from '../source/errors.js';
import type { Client } from './client.js';
import { stringOr } from './replies.js';

/** A dashboard's address in the web app. The region alone does not give it, so there may be none. */
export async function dashboardUrl(client: Client, id: string): Promise<string | undefined> {
  const base = client.credentials.consoleUrl ?? (await teamUrl(client));
  return base && /^https?:\/\//.test(base)
    ? `${base.replace(/\/+$/, '')}/dashboards/${encodeURIComponent(id)}`
    : undefined;
}

async function teamUrl(client: Client): Promise<string | undefined> {
  try {
    return stringOr((await client.json({ method: 'GET', path: '/identity/whoami', shared: true })).team_url);
  } catch (error) {
    if (error instanceof CxError) return undefined;
    throw error;
  }
}
