import { Flags } from '@oclif/core';
import { parseTime, required } from '../../cli/flags/arguments.js';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { tableOnProfiles } from '../../cli/flows/profiles.js';
import { INSTANT_COLUMNS } from '../../cli/output/series-text.js';
import { instantQuery } from '../../coralogix/metrics.js';

export default class MetricsQuery extends CxCommand {
  static override summary = 'Run PromQL at one moment.';
  static override args = { expr: required('The PromQL query.') };
  static override flags = {
    time: Flags.string({
      default: 'now',
      helpValue: 'TIME',
      summary: 'now, now-1h30m, or an RFC 3339 time.',
    }),
  };

  async execute(): Promise<Output> {
    const { session, flags, args } = await this.start(MetricsQuery);
    const time = parseTime('--time', flags.time);
    return tableOnProfiles(
      session,
      ({ client }) => instantQuery(client, args.expr, time),
      INSTANT_COLUMNS,
    );
  }
}
