import { Flags } from '@oclif/core';
import { parseRange, RANGE_FLAGS, required } from '../../cli/flags/arguments.js';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { tableOnProfiles } from '../../cli/flows/profiles.js';
import { RANGE_COLUMNS } from '../../cli/output/series-text.js';
import { rangeQuery } from '../../coralogix/metrics.js';

export default class MetricsQueryRange extends CxCommand {
  static override summary = 'Run PromQL over a time range.';
  static override args = { expr: required('The PromQL query.') };
  static override flags = {
    ...RANGE_FLAGS,
    step: Flags.string({ default: '1m', helpValue: 'DURATION', summary: 'Time between samples.' }),
  };

  async execute(): Promise<Output> {
    const { session, flags, args } = await this.start(MetricsQueryRange);
    const range = parseRange(flags);
    return tableOnProfiles(
      session,
      ({ client }) => rangeQuery(client, args.expr, range, flags.step),
      RANGE_COLUMNS,
    );
  }
}
