import { isDeepStrictEqual } from 'node:util';
import { isReplyLost } from '../coralogix/api-error.js';
import type { Client } from '../coralogix/client.js';
import {
  createDashboard,
  deleteDashboard,
  findDashboard,
  replaceDashboard,
  type Envelope,
  type StoredDashboard,
} from '../coralogix/dashboards.js';
import { canonicalize } from '../dashboard/canonical.js';
import { normalize } from '../dashboard/normalize.js';
import { isStoredAs } from '../dashboard/server-defaults.js';
import type { JsonObject } from '../util/json.js';

export function isSameRevision(
  a: StoredDashboard | undefined,
  b: StoredDashboard | undefined,
): boolean {
  const [first, second] = [a, b].map(
    (stored) => stored && [normalize(canonicalize(stored.dashboard)), stored.isLocked === true],
  );
  return isDeepStrictEqual(first, second);
}

/**
 * Takes a dashboard from `live` to `wanted`, where undefined means that there is none. If the reply is lost, it reads
 * back to see what happened, and tries once more only if nothing did.
 */
export async function writeDashboard(
  client: Client,
  id: string,
  live: StoredDashboard | undefined,
  wanted: JsonObject | undefined,
  envelope: Envelope = {},
): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      if (!wanted) await deleteDashboard(client, id);
      else if (live) {
        await replaceDashboard(client, wanted, {
          isLocked: live.isLocked === true || undefined,
          ...envelope,
        });
      } else await createDashboard(client, wanted, envelope);
      return;
    } catch (error) {
      // A second try is refused if the first arrived late, which is a success too.
      if (!isReplyLost(error) && attempt === 1) throw error;
      const now = await findDashboard(client, id);
      if (wanted && now ? isStoredAs(wanted, canonicalize(now.dashboard)) : !wanted && !now) return;
      if (attempt > 1 || !isSameRevision(now, live)) throw error;
    }
  }
}
