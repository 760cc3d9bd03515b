import { required } from '../../cli/flags/arguments.js';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { showManual } from '../../dataprime/manual.js';

export default class DataprimeShow extends CxCommand {
  static override summary = 'Show how a DataPrime command or function is written.';
  static override args = { name: required('The command or function.') };

  async execute(): Promise<Output> {
    const { args } = await this.start(DataprimeShow);
    const { aliases, ...entry } = showManual(args.name);
    const others = aliases.length > 0 ? `\nOther names: ${aliases.join(', ')}` : '';
    return {
      data: entry,
      text: (paint) => `${paint('bold', entry.syntax)}\n\n${entry.description}${others}`,
    };
  }
}
