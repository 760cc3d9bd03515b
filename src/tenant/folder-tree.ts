import { ApiError, isReplyLost } from '../coralogix/api-error.js';
import type { Client } from '../coralogix/client.js';
import { createFolder, listFolders, SEE_FOLDERS, type Folder } from '../coralogix/folders.js';
import { MOST_FOLDER_LEVELS, type Placement } from '../dashboard/placement.js';
import { CxError } from '../source/findings/errors.js';

const LONGEST_NAME = 100;

export interface Destination {
  /** The names from the top; none for the top itself. */
  path: string[];
  /** Absent for the top, and for a folder that does not exist yet. */
  id?: string;
  /** The paths that must be created, from the top. */
  missing: string[][];
}

/** A folder that the list lacks, being new, gone or hidden from this key. */
export const isUnlisted = ({ id, path }: Destination): boolean =>
  id !== undefined && path.length === 0;

export function folderName(folder: Destination): string {
  return isUnlisted(folder)
    ? `the folder with the id ${folder.id}`
    : folder.path.join('/') || 'the top folder';
}

/** A tenant's folders, listed once. Dashboards that share a new folder wait for one creation. */
export class FolderTree {
  private listing: Promise<Folder[]> | undefined;
  private readonly creations = new Map<string, Promise<string | undefined>>();

  constructor(private readonly client: Client) {}

  async find(placement: Placement | undefined): Promise<Destination> {
    if (!placement || ('path' in placement && placement.path.length === 0)) {
      return { path: [], missing: [] };
    }
    const folders = await this.list();
    if ('id' in placement) {
      const path = pathTo(folders, placement.id);
      if (path.length > 0) return { path, id: placement.id, missing: [] };
      throw new CxError(
        'invalid',
        'unknown-folder',
        `There is no folder with the id ${placement.id}.`,
        SEE_FOLDERS,
      );
    }
    const id = idAt(folders, placement.path);
    if (id === undefined) requireCreatable(placement.path);
    const prefixes = placement.path.map((_, index) => placement.path.slice(0, index + 1));
    return {
      path: placement.path,
      id,
      missing: prefixes.filter((path) => idAt(folders, path) === undefined),
    };
  }

  /** Where a live dashboard is. A folder that is not listed, being gone or hidden from this key, has no path. */
  async describe(placement: Placement | undefined): Promise<Destination> {
    if (!placement || !('id' in placement)) return this.find(placement);
    return { path: pathTo(await this.list(), placement.id), id: placement.id, missing: [] };
  }

  /** The folder's id, after creating what is missing of its path. */
  async ensure({ path, id, missing }: Destination): Promise<string | undefined> {
    return missing.length === 0 ? id : this.create(path);
  }

  private create(path: string[]): Promise<string | undefined> {
    const key = JSON.stringify(path);
    const creation = this.creations.get(key) ?? this.createOnce(path);
    this.creations.set(key, creation);
    return creation;
  }

  private async createOnce(path: string[]): Promise<string | undefined> {
    const name = path.at(-1);
    const existing = idAt(await this.list(), path);
    if (name === undefined || existing) return existing;
    const parentId = await this.create(path.slice(0, -1));
    for (let attempt = 1; ; attempt++) {
      try {
        return await createFolder(this.client, name, parentId);
      } catch (error) {
        // Another run may have made it since we listed, or this one whose reply was lost.
        if (!isReplyLost(error) && !(error instanceof ApiError && error.status === 409)) {
          throw error;
        }
        const made = idAt(await listFolders(this.client), path);
        if (made) return made;
        if (attempt > 1 || !isReplyLost(error)) throw error;
      }
    }
  }

  private list(): Promise<Folder[]> {
    return (this.listing ??= listFolders(this.client));
  }
}

function idAt(folders: Folder[], path: string[]): string | undefined {
  let id: string | undefined;
  for (const name of path) {
    id = folders.find((folder) => folder.name === name && folder.parentId === id)?.id;
    if (id === undefined) break;
  }
  return id;
}

function pathTo(folders: Folder[], id: string | undefined): string[] {
  const folder = folders.find((each) => each.id.toLowerCase() === id?.toLowerCase());
  return folder
    ? [
        ...pathTo(
          folders.filter((each) => each !== folder),
          folder.parentId,
        ),
        folder.name,
      ]
    : [];
}

function requireCreatable(path: string[]): void {
  if (path.length <= MOST_FOLDER_LEVELS && path.every((name) => name.length <= LONGEST_NAME)) {
    return;
  }
  const help = `Use at most ${MOST_FOLDER_LEVELS} levels, with names of at most ${LONGEST_NAME} characters.`;
  throw new CxError(
    'invalid',
    'bad-folder',
    `Coralogix cannot have the folder "${path.join('/')}".`,
    help,
  );
}
