import { CxCommand } from '../../cli/command.js';
import { printRows } from '../../cli/flows/profiles.js';
import { listDashboards } from '../../coralogix/dashboards.js';
import { valueAt } from '../../util/pointer.js';

export default class Catalog extends CxCommand {
  static override summary = 'List the dashboards.';

  async run(): Promise<void> {
    const { session } = await this.start(Catalog);
    await printRows(session, ({ client }) => listDashboards(client), {
      ID: 'id',
      Name: 'name',
      Folder: (row) => valueAt(row, '/folder/name'),
      Updated: 'update_time',
      Pinned: 'is_pinned',
      Locked: 'is_locked',
    });
  }
}
