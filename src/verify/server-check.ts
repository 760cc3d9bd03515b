import { ApiError, isMissingRoute } from '../coralogix/api-error.js';
import type { Client } from '../coralogix/client.js';
import { checkOnServer } from '../coralogix/dashboards.js';
import type { LoadedDashboard } from '../dashboard/loaded.js';
import { placedIn } from '../dashboard/placement.js';
import { CxError } from '../source/findings/errors.js';
import { SEVERITIES, type Problem } from '../source/findings/finding.js';

export interface ServerOpinion {
  problems: Problem[];
  /** Why it could not be had, when the route exists. */
  outage?: CxError;
}

/** Coralogix's own check. The route is new, so its absence is only a note. */
export async function askServer(client: Client, { wire }: LoadedDashboard): Promise<ServerOpinion> {
  const rule = 'server/check';
  try {
    // The folder is left out: it may not exist yet, and a path can create it.
    const issues = await checkOnServer(client, placedIn(wire, undefined));
    return {
      problems: issues.map(({ severity, message, location }) => ({
        rule,
        level:
          severity === SEVERITIES.warning
            ? 'warning'
            : severity === SEVERITIES.info
              ? 'info'
              : 'error',
        pointer: location
          .replace(/^\/dashboard(?=\/)/, '')
          .replace(/^(?=\/sections\b)/, '/layout')
          .replace(/^[^/].*/, ''),
        message,
      })),
    };
  } catch (error) {
    if (!(error instanceof CxError)) throw error;
    if (isMissingRoute(error)) {
      const message = "This server has no dashboard check, so Coralogix's own check was skipped.";
      return { problems: [{ rule: 'server/skipped', level: 'info', pointer: '', message }] };
    }
    if (error.kind !== 'invalid' || !(error instanceof ApiError))
      return { problems: [], outage: error };
    return { problems: [{ rule, level: 'error', pointer: '', message: error.said }] };
  }
}
