import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { tableOnProfiles } from '../../cli/flows/profiles.js';
import { listDashboards } from '../../coralogix/dashboards.js';
import { valueAt } from '../../util/pointer.js';

export default class Catalog extends CxCommand {
  static override summary = 'List the dashboards.';

  async execute(): Promise<Output> {
    const { session } = await this.start(Catalog);
    return tableOnProfiles(session, ({ client }) => listDashboards(client), {
      ID: 'id',
      Name: 'name',
      Folder: (row) => valueAt(row, '/folder/name'),
      Updated: 'update_time',
      Pinned: 'is_pinned',
      Locked: 'is_locked',
    });
  }
}
