import { required } from '../../cli/flags/arguments.js';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { tableOnProfiles } from '../../cli/flows/profiles.js';
import { History } from '../../tenant/history.js';

export default class Backups extends CxCommand {
  static override summary = "List this team's backups of a dashboard, newest first.";
  static override args = { id: required("The dashboard's id.") };

  async execute(): Promise<Output> {
    const { session, args } = await this.start(Backups);
    return tableOnProfiles(session, async (tenant) => (await History.of(tenant, args.id)).rows(), {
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
