import { randomUUID } from 'node:crypto';
import type { Folder } from '../coralogix/folders.js';
import { isUuid } from '../dashboard/ids.js';
import { isObject, stringOr } from '../util/json.js';
import { Refusal } from './route.js';

const LONGEST_NAME = 100;

const named = (id: string): string => `DashboardFolderId(${id})`;

function uuid(id: unknown): string {
  if (typeof id === 'string' && isUuid(id)) return id;
  throw new Refusal(400, 'invalid uuid');
}

export class FolderStore {
  private readonly folders = new Map<string, Folder>();

  list(): Folder[] {
    return [...this.folders.values()];
  }

  find(id: string | undefined): Folder | undefined {
    return this.folders.get(id ?? '');
  }

  get(id: string): Folder {
    const folder = this.folders.get(uuid(id));
    if (folder) return folder;
    throw new Refusal(404, `folder with id ${named(id)} does not exist`);
  }

  /** For a folder that a dashboard or another folder names. */
  requireTarget(id: string): string {
    if (this.folders.has(uuid(id))) return id;
    throw new Refusal(400, `dashboard folder with id ${named(id)} does not exist`);
  }

  create(written: unknown): string {
    return this.put(written, 'create');
  }

  replace(written: unknown): void {
    this.put(written, 'replace');
  }

  ensurePath(path: string[]): string | undefined {
    return path.reduce<string | undefined>(
      (parentId, name) => this.childNamed(parentId, name)?.id ?? this.create({ name, parentId }),
      undefined,
    );
  }

  pathOf(id: string | undefined): string[] {
    const folder = this.find(id);
    return folder ? [...this.pathOf(folder.parentId), folder.name] : [];
  }

  delete(id: string, holdsDashboards: boolean): void {
    this.get(id);
    if (holdsDashboards || this.list().some(({ parentId }) => parentId === id)) {
      throw new Refusal(403, `Trying to delete a non empty folder ${named(id)}`);
    }
    this.folders.delete(id);
  }

  private put(written: unknown, mode: 'create' | 'replace'): string {
    const fields = isObject(written) ? written : {};
    const id = mode === 'replace' ? this.get(uuid(fields.id)).id : uuid(fields.id ?? randomUUID());
    const name = stringOr(fields.name);
    if (!name) throw new Refusal(400, 'folder name cannot be empty');
    if (name.length > LONGEST_NAME) {
      throw new Refusal(400, `folder name length is bigger than ${LONGEST_NAME}`);
    }
    const parentId =
      (fields.parentId ?? undefined) === undefined
        ? undefined
        : this.requireTarget(uuid(fields.parentId));
    for (let above = this.find(parentId); above; above = this.find(above.parentId)) {
      if (above.id === id) throw new Refusal(400, 'a folder cannot be inside itself');
    }
    if (
      (mode === 'create' && this.folders.has(id)) ||
      (this.childNamed(parentId, name)?.id ?? id) !== id
    ) {
      throw new Refusal(
        409,
        `folder with id ${named(id)} or name ${name} already exist in your company`,
      );
    }
    this.folders.set(id, { id, name, parentId });
    return id;
  }

  private childNamed(parentId: string | undefined, name: string): Folder | undefined {
    return this.list().find((folder) => folder.parentId === parentId && folder.name === name);
  }
}
