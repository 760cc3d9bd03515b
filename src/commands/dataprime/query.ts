import { Flags } from '@oclif/core';
import { parseRange, required } from '../../cli/flags/arguments.js';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { REPEATABLE } from '../../cli/flags/global-flags.js';
import { printLocalQuery } from '../../cli/flows/local-query.js';
import { ROW_FLAGS } from '../../cli/flags/row-flags.js';
import { queryRows } from '../../cli/flows/row-query.js';

export default class DataprimeQuery extends CxCommand {
  static override summary = 'Run DataPrime on any source, or on local files.';
  static override description =
    'With --input it needs no account, and the limit and time range apply only if you give them.';
  static override examples = [
    "<%= config.bin %> dataprime query 'countby status' --input saved.jsonl",
  ];
  static override args = { query: required('The DataPrime query.') };
  static override flags = {
    ...ROW_FLAGS,
    source: Flags.string({ char: 's', summary: 'The source for a query that names none.' }),
    input: Flags.string({
      ...REPEATABLE,
      helpValue: '[NAME=]FILE',
      summary:
        'JSON lines or CSV to read instead of Coralogix; - is stdin. NAME is a dataset or lookup table.',
    }),
  };

  async execute(): Promise<Output | void> {
    const { session, flags, args, isTyped } = await this.start(DataprimeQuery);
    if (!flags.input) return queryRows(session, args.query, flags.source, flags);
    const start = isTyped('start') ? flags.start : '1970-01-01';
    const hasRange = isTyped('start') || isTyped('end');
    const range = hasRange ? parseRange({ start, end: flags.end }) : undefined;
    printLocalQuery(session, args.query, {
      inputs: flags.input,
      source: flags.source,
      range,
      limit: isTyped('limit') ? flags.limit : undefined,
    });
  }
}
