import { Args } from '@oclif/core';
import { CxCommand } from '../cli/command.js';
import type { Output } from '../cli/output/output.js';
import { completionScript, SHELLS } from '../cli/flags/completion.js';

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

  async execute(): Promise<Output> {
    const { args } = await this.start(Completion);
    return { raw: completionScript(this.config, args.shell as (typeof SHELLS)[number]) };
  }
}
