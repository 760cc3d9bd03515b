import { Flags } from '@oclif/core';
import { required } from '../../cli/flags/arguments.js';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { exitWith } from '../../cli/output/exit.js';
import { findingsText, tally } from '../../cli/output/findings-text.js';
import { checkQueryText } from '../../dataprime/check-text.js';
import { isError } from '../../source/findings/finding.js';

export default class DataprimeCheck extends CxCommand {
  static override summary = 'Check one DataPrime query offline, or DPXL if it starts with <v1>.';
  static override args = { query: required('The query.') };
  static override flags = { strict: Flags.boolean({ summary: 'Fail on warnings too.' }) };

  async execute(): Promise<Output> {
    const { flags, args } = await this.start(DataprimeCheck);
    const { file, findings } = checkQueryText(args.query);
    if (findings.some((finding) => flags.strict || isError(finding))) exitWith('invalid');
    const summary = tally(findings) || 'The query is valid (no issues)';
    return {
      data: findings,
      text: (paint) => [findingsText(findings, [file], paint), summary].filter(Boolean).join('\n'),
    };
  }
}
