import { Flags } from '@oclif/core';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { onProfiles, tableOnProfiles } from '../../cli/flows/profiles.js';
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

  async execute(): Promise<Output> {
    const { session, flags } = await this.start(MetricsSearch);
    const { name, description = '' } = flags;
    if (name === undefined) {
      const columns = { Metric: 'metric_name', Type: 'metric_type', Description: 'description' };
      return tableOnProfiles(session, ({ client }) => searchMetrics(client, description), columns);
    }
    const answers = await onProfiles(session, ({ client }) => metricsNamedLike(client, name));
    const names = [...new Set(answers.flatMap(({ value }) => value))];
    const hints = names.length === 0 ? ['Nothing found.'] : [];
    return { data: names, text: () => names.map(unbroken).join('\n'), hints };
  }
}
