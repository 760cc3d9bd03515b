import { Args, Flags } from '@oclif/core';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { addProfile } from '../../cli/flows/add-profile.js';

export default class ProfilesAdd extends CxCommand {
  static override summary = 'Store a region and API key under a name.';
  static override description =
    'It takes --region, --api-key and --label, or their variables, and asks on a terminal for what is missing.';
  static override examples = ['<%= config.bin %> profiles add prod --region eu2'];
  static override args = {
    name: Args.string({
      default: 'default',
      description: "The profile's name.",
      ignoreStdin: true,
    }),
  };
  static override flags = {
    'console-url': Flags.string({
      helpValue: 'URL',
      summary: "The team's address in the web app, for links.",
    }),
    'set-default': Flags.boolean({
      summary: 'Make it the default profile. The first one always is.',
    }),
  };

  async execute(): Promise<Output> {
    const { session, flags, args } = await this.start(ProfilesAdd);
    return addProfile(session, args.name, {
      consoleUrl: flags['console-url'],
      asDefault: flags['set-default'],
    });
  }
}
