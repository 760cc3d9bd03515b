import { isDeepStrictEqual } from 'node:util';
import { findDashboard, type StoredDashboard } from '../coralogix/dashboards.js';
import { teamOf } from '../coralogix/team.js';
import { canonicalize } from '../dashboard/canonical.js';
import { digestOf, withoutMark } from '../dashboard/mark.js';
import { placedIn, placementOf } from '../dashboard/placement.js';
import { isStoredAs } from '../dashboard/server-defaults.js';
import { stringOr, type JsonObject } from '../util/json.js';
import { tryReadBackup, type Backup, type Origin } from './backups.js';
import type { Tenant } from './tenant.js';

/** A backup, as one team sees it. */
export interface Version {
  backup: Backup;
  origin: Origin;
  /** Whether it has the live dashboard's content, folder and lock. The mark does not count. */
  isLive: boolean;
}

export interface HistoryEntry {
  /** Counts from the oldest, so a new backup changes no number. */
  number: number;
  path: string;
  /** Absent if the file is damaged. */
  version?: Version;
}

/** A dashboard's backups from every team, beside what is live in one. */
export class History {
  private constructor(
    private readonly tenant: Tenant,
    readonly live: StoredDashboard | undefined,
    /** Newest first. */
    readonly entries: HistoryEntry[] = [],
    /** What is known to be from this team. */
    private readonly ours: StoredDashboard[] = live ? [live] : [],
  ) {}

  static async of(tenant: Tenant, id: string): Promise<History> {
    const history = new History(tenant, await findDashboard(tenant.client, id));
    const files = tenant.backups.paths(id).map((path) => ({ path, backup: tryReadBackup(path) }));
    for (const { backup } of files) {
      if (backup && (await tenant.backups.originOf(backup)) === 'this') {
        history.ours.push(backup.stored);
      }
    }
    for (const [index, { path, backup }] of files.entries()) {
      history.entries.unshift({
        number: index + 1,
        path,
        version: backup && (await history.versionOf(backup)),
      });
    }
    return history;
  }

  async versionOf(backup: Backup): Promise<Version> {
    const recorded = await this.tenant.backups.originOf(backup);
    const origin =
      recorded === 'unknown' && (await this.bearsOurTraces(backup)) ? 'this' : recorded;
    return { backup, origin, isLive: await this.isLive(backup) };
  }

  /** The newest that could undo something here. It may be damaged or of an unknown team, and is then not passed over. */
  lastDifferent(): HistoryEntry | undefined {
    const { profile } = this.tenant.client.credentials;
    return this.entries.find(({ version }) => {
      if (!version) return true;
      const mayBeOurs = version.origin === 'unknown' && version.backup.profile === profile;
      return !version.isLive && (version.origin === 'this' || mayBeOurs);
    });
  }

  /** Newest first, without those of other teams. */
  rows(): BackupRow[] {
    const last = this.lastDifferent();
    return this.entries.flatMap((entry) =>
      entry.version?.origin === 'other' ? [] : rowOf(entry, entry === last),
    );
  }

  /** Teams share a plan's ids, but not a folder's id, nor the moment and author of a dashboard's creation. */
  private async bearsOurTraces(backup: Backup): Promise<boolean> {
    const { stored } = backup;
    if (this.ours.some((each) => isSameCreation(each, stored)) || (await this.isByOurKey(backup))) {
      return true;
    }
    const { id, path } = await this.tenant.folders.describe(placementOf(stored.dashboard));
    return id !== undefined && stored.dashboard.folderId !== undefined && path.length > 0;
  }

  /** Saved under this profile's name, from a dashboard that a key of this key's name created or last wrote. */
  private async isByOurKey({ stored, profile }: Backup): Promise<boolean> {
    const { client } = this.tenant;
    const { userName } = await teamOf(client);
    const isOurName =
      userName !== undefined && [stored.authorName, stored.updaterName].includes(userName);
    return isOurName && profile === client.credentials.profile;
  }

  private async isLive({ stored, folder }: Backup): Promise<boolean> {
    const { live } = this;
    if (!live || (live.isLocked === true) !== (stored.isLocked === true)) return false;
    const saved = contentOf(stored);
    const current = contentOf(live);
    if (digestOf(saved) !== digestOf(current) && !isStoredAs(saved, current)) return false;
    if (isDeepStrictEqual(placementOf(stored.dashboard), placementOf(live.dashboard))) return true;
    // A folder that was deleted and made again has a new id.
    const { path } = await this.tenant.folders.describe(placementOf(live.dashboard));
    return path.length > 0 && isDeepStrictEqual(path, folder);
  }
}

const contentOf = ({ dashboard }: StoredDashboard): JsonObject =>
  placedIn(withoutMark(canonicalize(dashboard)), undefined);

const isSameCreation = (a: StoredDashboard, b: StoredDashboard): boolean =>
  Boolean(a.createdAt) && a.createdAt === b.createdAt && a.authorId === b.authorId;

/** A backup as scripts read it. */
export interface BackupRow {
  /** What `restore --backup` takes. It counts from the oldest. */
  number: number;
  path: string;
  savedAt: string | null;
  name: string | null;
  folder: string | null;
  /** When this version was written to Coralogix, and by whom. */
  updatedAt: string | null;
  updatedBy: string | null;
  /** Whether it equals what is live, apart from the mark. */
  isLive: boolean;
  /** Whether `restore` takes it when none is picked. */
  isDefault: boolean;
  problem: 'damaged' | 'unknown-team' | null;
}

function rowOf({ number, path, version }: HistoryEntry, isLastDifferent: boolean): BackupRow {
  const { stored, savedAt, folder } = version?.backup ?? {};
  const isOurs = version?.origin === 'this';
  const problem = version ? 'unknown-team' : 'damaged';
  return {
    number,
    path,
    savedAt: savedAt ?? null,
    name: stringOr(stored?.dashboard.name) ?? null,
    folder: folder?.join('/') || null,
    updatedAt: stringOr(stored?.updatedAt) ?? null,
    updatedBy: stringOr(stored?.updaterName) ?? null,
    isLive: version?.isLive ?? false,
    isDefault: isLastDifferent && isOurs,
    problem: isOurs ? null : problem,
  };
}
