import { isUuid } from '../dashboard/ids.js';
import { CxError } from '../source/findings/errors.js';
import { objectsIn, stringOr } from '../util/json.js';
import type { ApiRequest, Client } from './client.js';
import { newRequestId } from './dashboards.js';

const FOLDERS = '/mgmt/openapi/5/dashboards/folders/v1';
export const SEE_FOLDERS = 'List the folders with: cx dashboards folders list';

export interface Folder {
  id: string;
  name: string;
  parentId?: string;
}

export function requireFolderId(id: string): string {
  if (isUuid(id)) return id;
  throw new CxError(
    'invalid',
    'malformed-id',
    `"${id}" is not a folder id, which is a UUID.`,
    SEE_FOLDERS,
  );
}

export async function listFolders(client: Client): Promise<Folder[]> {
  const { folder } = await client.json({ method: 'GET', path: FOLDERS });
  return objectsIn(folder).map(({ id, name, parentId }) => ({
    id: stringOr(id) ?? '',
    name: stringOr(name) ?? '',
    parentId: stringOr(parentId),
  }));
}

export async function createFolder(
  client: Client,
  name: string,
  parentId?: string,
): Promise<string> {
  // The server refuses an empty parentId; the top is its absence.
  const folder = { name, parentId: parentId ? requireFolderId(parentId) : undefined };
  const request: ApiRequest = {
    method: 'POST',
    path: FOLDERS,
    body: { requestId: newRequestId(), folder },
    writes: true,
    help: SEE_FOLDERS,
  };
  const id = stringOr((await client.json(request)).folderId);
  if (id) return id;
  throw client.badReply(request, 'a reply without the new id');
}

export async function deleteFolder(client: Client, id: string): Promise<void> {
  const help = `A folder must exist and be empty. ${SEE_FOLDERS}`;
  await client.json({
    method: 'DELETE',
    path: `${FOLDERS}/${requireFolderId(id)}`,
    writes: true,
    help,
  });
}
