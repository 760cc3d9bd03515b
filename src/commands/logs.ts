import { required } from '../cli/flags/arguments.js';
import { CxCommand } from '../cli/command.js';
import type { Output } from '../cli/output/output.js';
import { ROW_FLAGS } from '../cli/flags/row-flags.js';
import { queryRows } from '../cli/flows/row-query.js';

export default class Logs extends CxCommand {
  static override summary = 'Run DataPrime on logs.';
  static override examples = [
    "<%= config.bin %> logs 'filter $m.severity == ERROR' --start now-15m",
  ];
  static override args = { query: required('The DataPrime query.') };
  static override flags = ROW_FLAGS;

  async execute(): Promise<Output> {
    const { session, flags, args } = await this.start(Logs);
    return queryRows(session, args.query, 'logs', flags);
  }
}
