import type { Client } from '../coralogix/client.js';
import { listDashboards } from '../coralogix/dashboards.js';
import { Backups } from './backups.js';
import { FolderTree } from './folder-tree.js';

/** All that writing to one Coralogix team needs. */
export interface Tenant {
  client: Client;
  folders: FolderTree;
  backups: Backups;
  /** The dashboards as they were when it was first asked. */
  catalog: () => ReturnType<typeof listDashboards>;
}

/** `cxFolder` is where backups go; the command line uses `~/.cx`. */
export function tenantOf(client: Client, cxFolder: string): Tenant {
  const folders = new FolderTree(client);
  let catalog: ReturnType<typeof listDashboards> | undefined;
  return {
    client,
    folders,
    backups: new Backups(cxFolder, client, folders),
    catalog: () => (catalog ??= listDashboards(client)),
  };
}
