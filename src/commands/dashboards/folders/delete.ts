import { required } from '../../../cli/flags/arguments.js';
import { CxCommand } from '../../../cli/command.js';
import { onProfiles } from '../../../cli/flows/profiles.js';
import { deleteEmptyFolder } from '../../../deploy/direct.js';

export default class FoldersDelete extends CxCommand {
  static override summary = 'Delete an empty folder.';
  static override args = { id: required("The folder's id.") };

  async execute(): Promise<void> {
    const { session, args } = await this.start(FoldersDelete);
    session.requireWritable('delete');
    await onProfiles(
      session,
      async (tenant) => {
        const folder = `folder ${args.id} in profile '${tenant.client.credentials.profile}'`;
        await deleteEmptyFolder(tenant, args.id, () => session.confirm(`Delete ${folder}?`));
        session.terminal.note(`Deleted ${folder}.`);
      },
      { inTurn: true },
    );
  }
}
