import type { Client } from '../coralogix/client.js';
import { listDashboards } from '../coralogix/dashboards.js';
import type { Directory } from '../tenant/find-dashboard.js';
import { FolderTree } from '../tenant/folder-tree.js';
import { pulledText, type PullFormat } from './pull-into.js';
import { liveSource } from './sources.js';

export interface PullDashboardOptions {
  /** `yaml`, the default, gives a plan. `json` gives Coralogix's JSON. */
  format?: PullFormat;
}

/** The text of a plan that builds to the live dashboard with this id, name or link. It writes no file. */
export async function pullDashboard(
  client: Client,
  reference: string,
  { format = 'yaml' }: PullDashboardOptions = {},
): Promise<string> {
  const folders = new FolderTree(client);
  const directory: Directory = { client, folders, catalog: () => listDashboards(client) };
  return pulledText(await liveSource(directory, reference), format);
}
