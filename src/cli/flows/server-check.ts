import type { Client } from '../../coralogix/client.js';
import type { LoadedDashboard } from '../../dashboard/loaded.js';
import { CxError } from '../../source/findings/errors.js';
import type { Problem } from '../../source/findings/finding.js';
import { askServer } from '../../verify/server-check.js';
import type { ServerCoverage } from '../output/checks-ran.js';
import type { Session } from '../session.js';
import type { ProfileResult } from './profiles.js';

/** Coralogix's own check over the dashboards of one run, and how far it got. */
export class ServerCheck implements ServerCoverage {
  answered = 0;
  skippedBecause: string | undefined;

  /** An error in place of a client says why there is none. */
  constructor(
    private readonly client: Client | CxError,
    private readonly isRequired: boolean,
  ) {}

  async problemsOf(loaded: LoadedDashboard): Promise<Problem[]> {
    // One failure is enough: asking again would make every file wait for it.
    if (this.skippedBecause !== undefined && !this.isRequired) return [];
    if (this.client instanceof CxError) return this.skip(this.client);

    const { problems, outage } = await askServer(this.client, loaded);
    if (outage && this.isRequired) throw outage;
    if (outage) return this.skip(outage);
    const isMissing = problems.some(({ rule }) => rule === 'server/skipped');
    if (isMissing) this.skippedBecause = 'This server does not have it.';
    else this.answered++;
    return problems;
  }

  private skip({ code, message, help }: CxError): Problem[] {
    this.skippedBecause = message;
    // Checking without a key is ordinary, so only the summary says so.
    if (code === 'no-credentials') return [];
    const said = `Coralogix's own check was skipped: ${message}`;
    return [{ rule: 'server/skipped', level: 'info', pointer: '', message: said, help }];
  }
}

/** The profiles are optional here, so a fault in one only skips the server's check. */
export async function tryingServer<T>(
  session: Session,
  work: (server: ServerCheck) => Promise<T>,
): Promise<ProfileResult<T>[]> {
  const names = valueOrError(() => session.profiles());
  if (names instanceof CxError) return [{ value: await work(new ServerCheck(names, false)) }];
  return Promise.all(
    names.map(async (name) => {
      const client = valueOrError(() => session.tenant(name).client);
      const value = await work(new ServerCheck(client, false));
      return names.length > 1 ? { profile: name, value } : { value };
    }),
  );
}

function valueOrError<T>(get: () => T): T | CxError {
  try {
    return get();
  } catch (error) {
    if (error instanceof CxError && error.kind !== 'usage') return error;
    throw error;
  }
}
