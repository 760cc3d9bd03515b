import { Args } from '@oclif/core';
import { CxCommand } from '../cli/command.js';
import { completionScript, SHELLS } from '../cli/output/completion.js';

export default class Completion extends CxCommand {
  static override summary = 'Print the script that makes Tab complete commands and flags.';
  static override description =
    'Put `eval "$(cx completion bash)"` in ~/.bashrc, the same with zsh in ~/.zshrc, or `cx completion fish | source` in config.fish.';
  static override args = {
    shell: Args.string({
      options: [...SHELLS],
      required: true,
      ignoreStdin: true,
      description: 'Your shell.',
    }),
  };

  async run(): Promise<void> {
    const { session, args } = await this.start(Completion);
    session.terminal.write(completionScript(this.config, args.shell as (typeof SHELLS)[number]));
  }
}
