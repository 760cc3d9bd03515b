import { required } from '../../cli/flags/arguments.js';
import { CxCommand } from '../../cli/command.js';
import { showManual } from '../../dataprime/manual.js';

export default class DataprimeShow extends CxCommand {
  static override summary = 'Show how a DataPrime command or function is written.';
  static override args = { name: required('The command or function.') };

  async run(): Promise<void> {
    const { session, args } = await this.start(DataprimeShow);
    const { aliases, ...entry } = showManual(args.name);
    const others = aliases.length > 0 ? `\nOther names: ${aliases.join(', ')}` : '';
    session.print(
      entry,
      () => `${session.terminal.paint('bold', entry.syntax)}\n\n${entry.description}${others}`,
    );
  }
}
