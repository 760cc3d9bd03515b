import { ApiError } from '../coralogix/api-error.js';
import type { Client } from '../coralogix/client.js';
import { createFolder, listFolders, type Folder } from '../coralogix/folders.js';
import { MOST_FOLDER_LEVELS, type Placement } from '../dashboard/placement.js';
import { CxError } from '../source/errors.js';

const LONGEST_NAME = 100;

export interface Destination {
  /** The names from the top; none for the top itself. */
  path: string[];
  /** Absent for the top, and for a folder that does not exist yet. */
  id?: string;
  exists: boolean;
}

/** A tenant's folders, listed once. Dashboards that share a new folder wait for one creation. */
export class FolderTree {
  private listing: Promise<Folder[]> | undefined;
  private readonly creations = new Map<string, Promise<string | undefined>>();

  constructor(private readonly client: Client) {}

  async find(placement: Placement | undefined): Promise<Destination> {
    if (!placement || ('path' in placement && placement.path.length === 0)) return { path: [], exists: true };
    const folders = await this.list();
    if ('id' in placement) {
      const path = pathTo(folders, placement.id);
      if (path.length > 0) return { path, id: placement.id, exists: true };
      const help = 'List the folders with: cx dashboards folders list';
      throw new CxError('invalid', 'unknown-folder', `There is no folder with the id ${placement.id}.`, help);
    }
    const id = idAt(folders, placement.path);
    if (id === undefined) requireCreatable(placement.path);
    return { path: placement.path, id, exists: id !== undefined };
  }

  /** The folder's id, after creating what is missing of its path. */
  async ensure({ path, id, exists }: Destination): Promise<string | undefined> {
    return exists ? id : this.create(path);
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
    try {
      return await createFolder(this.client, name, parentId);
    } catch (error) {
      // Another run may have made it since we listed.
      const theirs = error instanceof ApiError && error.status === 409 && idAt(await listFolders(this.client), path);
      if (theirs) return theirs;
      throw error;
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
  if (path.length <= MOST_FOLDER_LEVELS && path.every((name) => name.length <= LONGEST_NAME)) return;
  const help = `Use at most ${MOST_FOLDER_LEVELS} levels, with names of at most ${LONGEST_NAME} characters.`;
  throw new CxError('invalid', 'bad-folder', `Coralogix cannot have the folder "${path.join('/')}".`, help);
}
