import { commandSchema } from '../cli/flags/command-schema.js';
import { CxCommand } from '../cli/command.js';
import type { Output } from '../cli/output/output.js';
import { jsonText } from '../cli/output/encode.js';

export default class Schema extends CxCommand {
  static override summary = 'Describe every command, flag, output and exit code as JSON.';

  async execute(): Promise<Output> {
    await this.start(Schema);
    return { raw: jsonText(commandSchema(this.config)) };
  }
}
