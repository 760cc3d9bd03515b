import { CxError } from '../source/findings/errors.js';
import { stringOr } from '../util/json.js';
import type { Client } from './client.js';

/** The team that a key belongs to. Its id is unique only within a region. */
export interface Team {
  id?: string;
  name?: string;
  /** Its address in the web app. */
  url?: string;
  /** The key's own name, or its person's. */
  userName?: string;
}

/** Asks once for each client. What the server does not say, or cannot, is left out. */
export async function teamOf(client: Client): Promise<Team> {
  try {
    const reply = await client.json({ method: 'GET', path: '/identity/whoami', shared: true });
    return {
      id: idOf(reply.team_id),
      name: stringOr(reply.team_name),
      url: stringOr(reply.team_url),
      userName: stringOr(reply.user_name),
    };
  } catch (error) {
    if (error instanceof CxError) return {};
    throw error;
  }
}

/** Protobuf's JSON may write a number as text, and 0 for none. */
function idOf(written: unknown): string | undefined {
  const id = typeof written === 'number' ? String(written) : stringOr(written);
  return id === '' || id === '0' ? undefined : id;
}
