import { required } from '../cli/flags/arguments.js';
import { CxCommand } from '../cli/command.js';
import { printQueryRows, ROW_FLAGS } from '../cli/flows/row-query.js';

export default class Spans extends CxCommand {
  static override summary = 'Run DataPrime on spans.';
  static override args = { query: required('The DataPrime query.') };
  static override flags = {
    ...ROW_FLAGS,
    limit: { ...ROW_FLAGS.limit, default: 200 } as typeof ROW_FLAGS.limit,
  };

  async run(): Promise<void> {
    const { session, flags, args } = await this.start(Spans);
    await printQueryRows(session, args.query, 'spans', flags);
  }
}
