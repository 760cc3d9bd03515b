import { createHmac, randomBytes } from 'node:crypto';
import { basename, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Client } from '../coralogix/client.js';
import type { StoredDashboard } from '../coralogix/dashboards.js';
import { teamOf } from '../coralogix/team.js';
import { placementOf } from '../dashboard/placement.js';
import { CxError } from '../source/findings/errors.js';
import {
  filesUnder,
  isFolder,
  readTextFile,
  OWNER_ONLY,
  writeFileAtomically,
} from '../source/files/files.js';
import { isObject, stringOr, stringsIn, tryParseJson } from '../util/json.js';
import type { FolderTree } from './folder-tree.js';

const STAMP = /^(\d{4}-\d\d-\d\dT\d\d)-(\d\d)-(\d\d)-(\d{3}Z)/;

const fileName = (text: string): string =>
  encodeURIComponent(text).replace(/[.*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);

export interface Backup {
  path: string;
  stored: StoredDashboard;
  /** The names of its folder, in case that is gone too. */
  folder: string[];
  savedAt?: string;
  profile?: string;
  baseUrl?: string;
  /** Absent if Coralogix did not say, and in the backups of the first release. */
  teamId?: string;
  teamName?: string;
  keyDigest?: string;
}

/** Whose a backup is, seen from the team of the key in use. */
export type Origin = 'this' | 'other' | 'unknown';

/** Copies of live dashboards, saved before they are replaced or deleted. None is ever changed or removed. */
export class Backups {
  constructor(
    private readonly cxFolder: string,
    private readonly client: Client,
    private readonly folders: FolderTree,
  ) {}

  /** Asks now for what `save` needs, so that no request comes between a dashboard's last read and its write. */
  async prepare(live: StoredDashboard): Promise<void> {
    await Promise.all([teamOf(this.client), this.folders.describe(placementOf(live.dashboard))]);
  }

  /** The file has the server's `dashboard` key, so `create --from-file` and `replace` read it as it is. */
  async save(id: string, live: StoredDashboard): Promise<string> {
    const { profile, baseUrl } = this.client.credentials;
    const team = await teamOf(this.client);
    const { path: folder } = await this.folders.describe(placementOf(live.dashboard));

    // A write that is refused again and again would otherwise fill the list with one version.
    const newest = this.paths(id).slice(-1).map(tryReadBackup)[0];
    if (
      newest &&
      isDeepStrictEqual(newest.stored, live) &&
      (await this.originOf(newest)) === 'this'
    ) {
      return newest.path;
    }

    const savedAt = new Date().toISOString();
    const keyDigest = this.keyDigest(savedAt);
    const backup = {
      version: 1,
      savedAt,
      profile,
      baseUrl,
      teamId: team.id,
      teamName: team.name,
      keyDigest,
      folder,
    };
    const path = this.nextPath(id);
    writeFileAtomically(path, `${JSON.stringify({ ...live, backup }, null, 2)}\n`, OWNER_ONLY);
    return path;
  }

  /** Oldest first. One plan has the same id in every team, so these may be from several. */
  paths(id: string): string[] {
    return isFolder(this.folderOf(id)) ? filesUnder(this.folderOf(id), /\.json$/) : [];
  }

  /** By what the backup itself records. A profile's name says nothing, as any key can be used under it. */
  async originOf({ baseUrl, teamId, keyDigest, savedAt = '' }: Backup): Promise<Origin> {
    if (baseUrl !== this.client.credentials.baseUrl) return 'other';
    const { id } = await teamOf(this.client);
    if (id && teamId) return id === teamId ? 'this' : 'other';
    return keyDigest === this.keyDigest(savedAt) ? 'this' : 'unknown';
  }

  folderOf(id: string): string {
    return join(this.cxFolder, 'backups', fileName(id));
  }

  /** Recognises a key without holding it. The salt keeps two backups from showing that they share one. */
  private keyDigest(salt: string): string {
    return createHmac('sha256', this.client.credentials.apiKey)
      .update(salt)
      .digest('hex')
      .slice(0, 16);
  }

  /** Sorts last even if the clock stood still or went back. The random part keeps two processes apart. */
  private nextPath(id: string): string {
    const times = this.paths(id).map(timeInName).filter(Number.isFinite);
    const time = times.reduce((latest, each) => Math.max(latest, each + 1), Date.now());
    const stamp = new Date(time).toISOString().replace(/[:.]/g, '-');
    const profile = fileName(this.client.credentials.profile);
    return join(this.folderOf(id), `${stamp}-${profile}-${randomBytes(4).toString('hex')}.json`);
  }
}

function timeInName(path: string): number {
  const [stamp = ''] = STAMP.exec(basename(path)) ?? [];
  return Date.parse(stamp.replace(STAMP, '$1:$2:$3.$4'));
}

export function readBackup(path: string): Backup {
  const saved = tryParseJson(readTextFile(path).text);
  if (!isObject(saved) || !isObject(saved.dashboard) || !isObject(saved.backup)) {
    const help = 'Move it away to use the one before it, or pick another with --backup.';
    throw new CxError('invalid', 'bad-backup', `${path} is not a whole backup.`, help);
  }
  const { backup, ...stored } = saved;
  return {
    path,
    stored: stored as StoredDashboard,
    folder: stringsIn(backup.folder),
    savedAt: stringOr(backup.savedAt),
    profile: stringOr(backup.profile),
    baseUrl: stringOr(backup.baseUrl),
    teamId: stringOr(backup.teamId),
    teamName: stringOr(backup.teamName),
    keyDigest: stringOr(backup.keyDigest),
  };
}

/** One damaged file must not stop a deploy, or hide the other backups. */
export function tryReadBackup(path: string): Backup | undefined {
  try {
    return readBackup(path);
  } catch (error) {
    if (error instanceof CxError) return undefined;
    throw error;
  }
}
