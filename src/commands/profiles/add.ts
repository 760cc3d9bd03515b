import { Args, Flags } from '@oclif/core';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { addProfile } from '../../cli/flows/add-profile.js';
import { UsageError } from '../../source/findings/errors.js';

export default class ProfilesAdd extends CxCommand {
  static override summary = 'Store a region and API key under a name.';
  static override description =
    'It takes --region, --api-key and --label, or their variables, and asks on a terminal for what is missing.';
  static override examples = ['<%= config.bin %> profiles add prod --region eu2'];
  static override args = {
    name: Args.string({
      description: 'The profile\'s name; "default" if there is none.',
      ignoreStdin: true,
    }),
  };
  static override flags = {
    name: Flags.string({ helpValue: 'NAME', summary: "The profile's name, as a flag." }),
    url: Flags.string({
      exclusive: ['region'],
      helpValue: 'URL',
      summary:
        "Take the region from an address in the web app. Any other URL is taken as the API's.",
    }),
    force: Flags.boolean({ summary: 'Replace a profile of that name without asking.' }),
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
    if (args.name !== undefined && flags.name !== undefined)
      throw new UsageError('The name is given twice.', 'Give either NAME or --name.');
    return addProfile(session, args.name ?? flags.name ?? 'default', {
      url: flags.url,
      force: flags.force,
      consoleUrl: flags['console-url'],
      asDefault: flags['set-default'],
    });
  }
}
