import { existsSync } from 'node:fs';
import { listDashboards } from '../../coralogix/dashboards.js';
import { CxError } from '../../source/findings/errors.js';
import type { Session } from '../session.js';

const ID = /^[\w-]{21}$/;
/** One letter case, or whole words. A generated id is next to never like that, but one that a person chose is. */
const NAME = /^([^A-Z]+|[^a-z]+|([A-Z]?[a-z]{2,}|[A-Z]*[\d_-])+)$/;

/** The arguments that are ids of live dashboards, and not paths. */
export async function liveIdsAmong(session: Session, words: string[]): Promise<string[]> {
  const candidates = words.filter((word) => ID.test(word) && !existsSync(word));
  const known = candidates.some((word) => NAME.test(word)) ? await idsInCatalogs(session) : [];
  return candidates.filter((word) => !NAME.test(word) || known.includes(word));
}

async function idsInCatalogs(session: Session): Promise<unknown[]> {
  try {
    const catalogs = await Promise.all(
      session.profiles().map((name) => listDashboards(session.tenant(name).client)),
    );
    return catalogs.flat().map(({ id }) => id);
  } catch (error) {
    // Without a key, this is an offline check.
    if (error instanceof CxError && error.code === 'no-credentials') return [];
    throw error;
  }
}
