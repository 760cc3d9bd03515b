import { commandSchema } from '../cli/output/command-schema.js';
import { CxCommand } from '../cli/command.js';
import { jsonText } from '../cli/output/encode.js';

export default class Schema extends CxCommand {
  static override summary = 'Describe every command, flag, output and exit code as JSON.';

  async run(): Promise<void> {
    const { session } = await this.start(Schema);
    session.terminal.write(jsonText(commandSchema(this.config)));
  }
}
