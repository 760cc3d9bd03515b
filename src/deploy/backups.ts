import { join } from 'node:path';
import type { Credentials } from '../coralogix/credentials.js';
import type { StoredDashboard } from '../coralogix/dashboards.js';
import { stringsIn } from '../coralogix/replies.js';
import { placementOf } from '../dashboard/placement.js';
import { CxError } from '../source/errors.js';
import { filesUnder, isFolder, readTextFile, OWNER_ONLY, writeFileAtomically } from '../source/files.js';
import { isObject, tryParseJson } from '../source/json.js';
import type { FolderTree } from './folder-tree.js';

const fileName = (text: string): string =>
  encodeURIComponent(text).replace(/[.*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);

export interface Backup {
  path: string;
  stored: StoredDashboard;
  /** The names of its folder, in case that is gone too. */
  folder: string[];
}

/** Copies of live dashboards, saved before they are replaced or deleted. */
export class Backups {
  constructor(
    private readonly cxFolder: string,
    private readonly credentials: Credentials,
    private readonly folders: FolderTree,
  ) {}

  /** The file has the server's `dashboard` key, so `create --from-file` and `replace` read it as it is. */
  async save(id: string, live: StoredDashboard): Promise<string> {
    const { profile, baseUrl } = this.credentials;
    const { path: folder } = await this.folders.describe(placementOf(live.dashboard));
    const savedAt = new Date().toISOString();
    const path = join(this.folderOf(id), `${savedAt.replace(/[:.]/g, '-')}-${fileName(profile)}.json`);
    writeFileAtomically(
      path,
      `${JSON.stringify({ ...live, backup: { version: 1, savedAt, profile, baseUrl, folder } }, null, 2)}\n`,
      OWNER_ONLY,
    );
    return path;
  }

  /** One plan has the same id in every team, so only a backup from this profile and region will do. */
  latest(id: string): Backup {
    const { profile, baseUrl } = this.credentials;
    const paths = isFolder(this.folderOf(id)) ? filesUnder(this.folderOf(id), /\.json$/).reverse() : [];
    let other: string | undefined;
    for (const path of paths) {
      const saved = tryParseJson(readTextFile(path).text);
      if (!isObject(saved) || !isObject(saved.dashboard) || !isObject(saved.backup)) {
        throw new CxError(
          'invalid',
          'bad-backup',
          `${path} is not a whole backup.`,
          'Move it away to use the one before it.',
        );
      }
      if (saved.backup.profile === profile && saved.backup.baseUrl === baseUrl)
        return { path, stored: saved as StoredDashboard, folder: stringsIn(saved.backup.folder) };
      other ??= `-p ${String(saved.backup.profile)} at ${String(saved.backup.baseUrl)}`;
    }
    const help = other
      ? `There is one for ${other}; restore it there.`
      : 'A backup is on the machine that replaced or deleted the dashboard.';
    throw new CxError(
      'invalid',
      'no-backup',
      `${this.folderOf(id)} has no backup from the profile '${profile}'.`,
      help,
    );
  }

  private folderOf(id: string): string {
    return join(this.cxFolder, 'backups', fileName(id));
  }
}
