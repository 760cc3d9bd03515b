import type { Client } from '../coralogix/client.js';
import { FolderTree } from '../tenant/folder-tree.js';
import { pulledText, type PullFormat } from './pull-into.js';
import { liveSource } from './sources.js';

export interface PullDashboardOptions {
  /** `yaml`, the default, gives a plan. `json` gives Coralogix's JSON. */
  format?: PullFormat;
}

/** The text of a plan that builds to the live dashboard with this id. It writes no file. */
export async function pullDashboard(
  client: Client,
  id: string,
  { format = 'yaml' }: PullDashboardOptions = {},
): Promise<string> {
  return pulledText(await liveSource(client, new FolderTree(client), id), format);
}
