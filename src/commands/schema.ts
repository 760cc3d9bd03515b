import { Args } from '@oclif/core';
import { commandSchema } from '../cli/flags/command-schema.js';
import { CxCommand } from '../cli/command.js';
import type { Output } from '../cli/output/output.js';
import { jsonText } from '../cli/output/encode.js';

export default class Schema extends CxCommand {
  static override summary = 'Describe every command, flag, output and exit code as JSON.';
  static override examples = ['<%= config.bin %> schema dashboards verify'];
  static override strict = false;
  static override args = {
    command: Args.string({
      description: 'Describe only this command, or this group of commands.',
      ignoreStdin: true,
    }),
  };

  async execute(): Promise<Output> {
    const { words } = await this.start(Schema);
    return { raw: jsonText(commandSchema(this.config, words)) };
  }
}
