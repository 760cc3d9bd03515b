import { required } from '../../cli/flags/arguments.js';
import { CxCommand } from '../../cli/command.js';
import { onProfiles } from '../../cli/flows/profiles.js';
import { remove } from '../../deploy/direct.js';

export default class Delete extends CxCommand {
  static override summary = 'Delete a dashboard, after saving a backup.';
  static override args = { id: required("The dashboard's id.") };

  async execute(): Promise<void> {
    const { session, args } = await this.start(Delete);
    session.requireWritable('delete');
    await onProfiles(
      session,
      async (tenant) => {
        const where = `(ID: ${args.id}) in profile '${tenant.client.credentials.profile}'`;
        const backup = await remove(tenant, args.id, (name) =>
          session.confirm(`Delete dashboard '${name}' ${where}?`),
        );
        session.terminal.note(`Deleted dashboard ${where}.`);
        session.terminal.note(`Backup: ${backup}`);
      },
      { inTurn: true },
    );
  }
}
