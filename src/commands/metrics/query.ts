import { Flags } from '@oclif/core';
import { parseTime, required } from '../../cli/flags/arguments.js';
import { CxCommand } from '../../cli/command.js';
import { printRows } from '../../cli/flows/profiles.js';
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

  async run(): Promise<void> {
    const { session, flags, args } = await this.start(MetricsQuery);
    const time = parseTime('--time', flags.time);
    await printRows(
      session,
      ({ client }) => instantQuery(client, args.expr, time),
      INSTANT_COLUMNS,
    );
  }
}
