import { join } from 'node:path';
import type { StoredDashboard } from '../coralogix/dashboards.js';
import { writeFileAtomically } from '../source/files.js';

const OWNER_ONLY = 0o600;

const fileName = (text: string): string =>
  encodeURIComponent(text).replace(/[.*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);

/** Copies of live dashboards, saved before they are replaced or deleted. */
export class Backups {
  constructor(
    private readonly cxFolder: string,
    private readonly profile: string,
    private readonly baseUrl: string,
  ) {}

  /** The file has the server's `dashboard` key, so `create --from-file` and `replace` read it as it is. */
  save(id: string, live: StoredDashboard): string {
    const savedAt = new Date().toISOString();
    const path = join(
      this.cxFolder,
      'backups',
      fileName(id),
      `${savedAt.replace(/[:.]/g, '-')}-${fileName(this.profile)}.json`,
    );
    const backup = { ...live, backup: { version: 1, savedAt, profile: this.profile, baseUrl: this.baseUrl } };
    writeFileAtomically(path, `${JSON.stringify(backup, null, 2)}\n`, OWNER_ONLY);
    return path;
  }
}
