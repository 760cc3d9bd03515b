import { required } from '../cli/flags/arguments.js';
import { CxCommand } from '../cli/command.js';
import type { Output } from '../cli/output/output.js';
import { ROW_FLAGS } from '../cli/flags/row-flags.js';
import { queryRows } from '../cli/flows/row-query.js';

export default class Spans extends CxCommand {
  static override summary = 'Run DataPrime on spans.';
  static override args = { query: required('The DataPrime query.') };
  static override flags = {
    ...ROW_FLAGS,
    limit: { ...ROW_FLAGS.limit, default: 200 } as typeof ROW_FLAGS.limit,
  };

  async execute(): Promise<Output> {
    const { session, flags, args } = await this.start(Spans);
    return queryRows(session, args.query, 'spans', flags);
  }
}
