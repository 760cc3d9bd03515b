import { Args, Flags } from '@oclif/core';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { REPEATABLE } from '../../cli/flags/global-flags.js';
import { runPull } from '../../cli/flows/pull.js';

export default class Pull extends CxCommand {
  static override summary = 'Turn live or exported dashboards into plans.';
  static override examples = [
    '<%= config.bin %> dashboards pull "Checkout - Health" --out checkout.yaml',
    '<%= config.bin %> dashboards pull --all --out dashboards/',
    '<%= config.bin %> dashboards pull --from-file export.json --out checkout.yaml',
  ];
  static override strict = false;
  static override args = {
    id: Args.string({
      description: 'The ids, names or links of live dashboards.',
      ignoreStdin: true,
    }),
  };
  static override flags = {
    all: Flags.boolean({ summary: 'Pull every dashboard.' }),
    folder: Flags.string({
      helpValue: 'F',
      summary: 'Pull this folder and those under it, by path or id.',
    }),
    'from-file': Flags.string({
      ...REPEATABLE,
      helpValue: 'PATH',
      summary: 'Exported JSON, a folder of it, or - for stdin.',
    }),
    out: Flags.string({ helpValue: 'FILE_OR_DIR', summary: 'Write here instead of to stdout.' }),
    format: Flags.option({
      options: ['yaml', 'json'] as const,
      summary: 'A plan, or Coralogix JSON. The default is yaml, unless --out ends in .json.',
    })(),
    force: Flags.boolean({ summary: 'Replace files that differ without asking.' }),
  };

  async execute(): Promise<Output> {
    const { session, flags, words } = await this.start(Pull);
    return runPull(session, words, flags);
  }
}
