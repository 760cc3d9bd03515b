import type { Client } from '../coralogix/client.js';
import { Backups } from './backups.js';
import { FolderTree } from './folder-tree.js';

/** All that writing to one Coralogix team needs. */
export interface Tenant {
  client: Client;
  folders: FolderTree;
  backups: Backups;
}

/** `cxFolder` is where backups go; the command line uses `~/.cx`. */
export function tenantOf(client: Client, cxFolder: string): Tenant {
  const { profile, baseUrl } = client.credentials;
  return { client, folders: new FolderTree(client), backups: new Backups(cxFolder, profile, baseUrl) };
}
