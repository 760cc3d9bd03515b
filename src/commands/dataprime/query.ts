import { Flags } from '@oclif/core';
import { required } from '../../cli/arguments.js';
import { CxCommand } from '../../cli/command.js';
import { printQueryRows, ROW_FLAGS } from '../../cli/row-query.js';

export default class DataprimeQuery extends CxCommand {
  static override summary = 'Run DataPrime on any source.';
  static override args = { query: required('The DataPrime query.') };
  static override flags = {
    ...ROW_FLAGS,
    source: Flags.string({ char: 's', summary: 'The source for a query that names none.' }),
  };

  async run(): Promise<void> {
    const { session, flags, args } = await this.start(DataprimeQuery);
    await printQueryRows(session, args.query, flags.source, flags);
  }
}
