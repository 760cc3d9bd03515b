import { Flags } from '@oclif/core';
import { CxCommand } from '../../cli/command.js';
import { onProfiles, printRows } from '../../cli/flows/profiles.js';
import { unbroken } from '../../cli/output/terminal.js';
import { metricsNamedLike, searchMetrics } from '../../coralogix/search.js';

const exactlyOne = ['name', 'description'];

export default class MetricsSearch extends CxCommand {
  static override summary = 'Find metrics by name or by meaning.';
  static override flags = {
    name: Flags.string({
      exactlyOne,
      helpValue: 'PATTERN',
      summary: 'Part of the name, or the whole name with * for any text.',
    }),
    description: Flags.string({
      exactlyOne,
      helpValue: 'TEXT',
      summary: 'What the metric measures.',
    }),
  };

  async run(): Promise<void> {
    const { session, flags } = await this.start(MetricsSearch);
    const { name, description = '' } = flags;
    if (name === undefined) {
      const columns = { Metric: 'metric_name', Type: 'metric_type', Description: 'description' };
      return printRows(session, ({ client }) => searchMetrics(client, description), columns);
    }
    const answers = await onProfiles(session, ({ client }) => metricsNamedLike(client, name));
    const names = [...new Set(answers.flatMap(({ value }) => value))];
    session.print(names, () => names.map(unbroken).join('\n'));
    if (names.length === 0 && session.format === 'text') session.terminal.note('Nothing found.');
  }
}
