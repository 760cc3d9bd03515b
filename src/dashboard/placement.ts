import type { JsonObject } from '../util/json.js';
import { isUuid } from './ids.js';
import type { Dashboard } from './model.js';

export const MOST_FOLDER_LEVELS = 2;

/** A folder, by its id or by the names from the top. An empty path is the top itself. */
export type Placement = { id: string } | { path: string[] };

/** Reads `Payments/Checkout`, a list of names, or a folder's UUID. */
export function parsePlacement(folder: string | string[]): Placement {
  if (Array.isArray(folder)) return { path: folder };
  if (isUuid(folder)) return { id: folder };
  const names = folder.split('/').map((name) => name.trim());
  return { path: names.filter(Boolean) };
}

export function placementOf({ folderId, folderPath }: Dashboard): Placement | undefined {
  if (folderId?.value) return { id: folderId.value };
  return folderPath?.segments?.length ? { path: folderPath.segments } : undefined;
}

/** What a derived dashboard id takes from the folder. */
export function placementKey(placement: Placement | undefined): string[] {
  if (!placement) return [];
  return 'id' in placement ? [placement.id] : placement.path;
}

/** The dashboard in the folder with this id, or at the top. */
export function placedIn(
  { folderId, folderPath, ...rest }: JsonObject,
  id: string | undefined,
): JsonObject {
  return id === undefined ? rest : { ...rest, folderId: { value: id } };
}
