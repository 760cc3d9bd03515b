import { Flags } from '@oclif/core';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { flatRows, onProfiles, tableOnProfiles } from '../../cli/flows/profiles.js';
import { tableText } from '../../cli/output/table.js';
import { unbroken } from '../../cli/output/terminal.js';
import { metricsByMeaning, metricsByName } from '../../discover/search-metrics.js';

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
    service: Flags.string({
      helpValue: 'NAME',
      summary: "Only this service's metrics. With --name '*', all of them.",
    }),
  };

  async execute(): Promise<Output> {
    const { session, flags } = await this.start(MetricsSearch);
    const { name, description = '', service } = flags;
    if (name === undefined) {
      const columns = { Metric: 'metric_name', Type: 'metric_type', Description: 'description' };
      return tableOnProfiles(
        session,
        ({ client }) => metricsByMeaning(client, description, service),
        columns,
      );
    }
    const answers = await onProfiles(session, ({ client }) => metricsByName(client, name, service));
    const names = [...new Set(answers.flatMap(({ value }) => value))];
    const hints = names.length === 0 ? ['Nothing found.'] : [];
    if (answers.every(({ profile }) => profile === undefined))
      return { data: names, text: () => names.map(unbroken).join('\n'), hints };
    // The data stays a list of names, as in Coralogix's cx.
    const rows = flatRows(answers, (found) => found.map((metric) => ({ metric })));
    const columns = { Profile: 'profile', Metric: 'metric' };
    return { data: names, text: (paint) => tableText(rows, columns, paint), hints };
  }
}
