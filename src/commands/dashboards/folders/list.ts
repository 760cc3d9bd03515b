import { CxCommand } from '../../../cli/command.js';
import type { Output } from '../../../cli/output/output.js';
import { tableOnProfiles } from '../../../cli/flows/profiles.js';
import { listFolders } from '../../../coralogix/folders.js';

export default class FoldersList extends CxCommand {
  static override summary = 'List the folders.';

  async execute(): Promise<Output> {
    const { session } = await this.start(FoldersList);
    return tableOnProfiles(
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
