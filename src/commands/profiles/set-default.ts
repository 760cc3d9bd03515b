import { required } from '../../cli/flags/arguments.js';
import { CxCommand } from '../../cli/command.js';

export default class ProfilesSetDefault extends CxCommand {
  static override summary = 'Choose the profile that is used without -p.';
  static override args = { name: required("The profile's name.") };

  async execute(): Promise<void> {
    const { session, args } = await this.start(ProfilesSetDefault);
    session.store.setDefault(args.name);
    session.terminal.note(`The default profile is now '${args.name}'.`);
  }
}
