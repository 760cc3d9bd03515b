import { Flags } from '@oclif/core';
import { required } from '../../cli/flags/arguments.js';
import { CxCommand } from '../../cli/command.js';
import { exitWith } from '../../cli/output/exit.js';
import { findingsText, tally } from '../../cli/output/findings-text.js';
import { checkQueryText } from '../../dataprime/check-text.js';
import { isError } from '../../source/findings/finding.js';

export default class DataprimeCheck extends CxCommand {
  static override summary = 'Check one DataPrime query offline, or DPXL if it starts with <v1>.';
  static override args = { query: required('The query.') };
  static override flags = { strict: Flags.boolean({ summary: 'Fail on warnings too.' }) };

  async run(): Promise<void> {
    const { session, flags, args } = await this.start(DataprimeCheck);
    const { file, findings } = checkQueryText(args.query);
    session.print(findings, () =>
      [
        findingsText(findings, [file], session.terminal.paint),
        tally(findings) || 'The query is valid (no issues)',
      ]
        .filter(Boolean)
        .join('\n'),
    );
    if (findings.some((finding) => flags.strict || isError(finding))) exitWith('invalid');
  }
}
