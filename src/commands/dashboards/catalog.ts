import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { tableOnProfiles } from '../../cli/flows/profiles.js';
import { listDashboards } from '../../coralogix/dashboards.js';
import type { Tenant } from '../../tenant/tenant.js';
import { valueAt } from '../../util/pointer.js';

export default class Catalog extends CxCommand {
  static override summary = 'List the dashboards.';

  async execute(): Promise<Output> {
    const { session } = await this.start(Catalog);
    async function list(tenant: Tenant): Promise<object[]> {
      const dashboards = await listDashboards(tenant.client);
      await session.noteLink(tenant);
      return dashboards;
    }
    return tableOnProfiles(session, list, {
      ID: 'id',
      Name: 'name',
      Folder: (row) => valueAt(row, '/folder/name'),
      Updated: 'update_time',
      Pinned: 'is_pinned',
      Locked: 'is_locked',
    });
  }
}
