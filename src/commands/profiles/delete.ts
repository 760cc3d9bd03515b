import { Flags } from '@oclif/core';
import { required } from '../../cli/flags/arguments.js';
import { CxCommand } from '../../cli/command.js';

export default class ProfilesDelete extends CxCommand {
  static override summary = 'Delete a profile and its key.';
  static override args = { name: required("The profile's name.") };
  static override flags = {
    force: Flags.boolean({ char: 'f', summary: 'Do not ask for confirmation.' }),
  };

  async execute(): Promise<void> {
    const { session, flags, args } = await this.start(ProfilesDelete);
    session.requireWritable('delete');
    session.store.existingPath(args.name);
    if (!flags.force) await session.confirm(`Delete the profile '${args.name}'?`);
    session.store.delete(args.name);
    session.terminal.note(`Deleted the profile '${args.name}'.`);
  }
}
