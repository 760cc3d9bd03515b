import { required } from '../../cli/flags/arguments.js';
import { CxCommand } from '../../cli/command.js';
import { printRows } from '../../cli/flows/profiles.js';
import { History } from '../../tenant/history.js';

export default class Backups extends CxCommand {
  static override summary = "List this team's backups of a dashboard, newest first.";
  static override args = { id: required("The dashboard's id.") };

  async run(): Promise<void> {
    const { session, args } = await this.start(Backups);
    await printRows(session, async (tenant) => (await History.of(tenant, args.id)).rows(), {
      Number: 'number',
      Saved: 'savedAt',
      Name: 'name',
      Folder: 'folder',
      'Written by': 'updatedBy',
      Note: notesOn,
    });
  }
}

function notesOn({ isLive, isDefault, problem, path }: Record<string, unknown>): string[] {
  return [
    isLive && 'same as live',
    isDefault && 'restore takes this',
    problem === 'unknown-team' && 'team unknown',
    problem === 'damaged' && `damaged: ${String(path)}`,
  ].filter((note) => typeof note === 'string');
}
