import { CxCommand } from '../../../cli/command.js';
import { printRows } from '../../../cli/flows/profiles.js';
import { listFolders } from '../../../coralogix/folders.js';

export default class FoldersList extends CxCommand {
  static override summary = 'List the folders.';

  async run(): Promise<void> {
    const { session } = await this.start(FoldersList);
    await printRows(
      session,
      async ({ client }) =>
        (await listFolders(client)).map(({ id, name, parentId }) => ({
          id,
          name,
          parent_id: parentId ?? null,
        })),
      { ID: 'id', Name: 'name', Parent: 'parent_id' },
    );
  }
}
