import { CxCommand } from '../../cli/command.js';
import { parseLabels } from '../../cli/flags/global-flags.js';
import type { Output } from '../../cli/output/output.js';
import { tableText } from '../../cli/output/table.js';
import { labelsOf, textIn } from '../../coralogix/profiles.js';
import { listOf } from '../../util/words.js';

const COLUMNS = {
  Name: 'name',
  Region: 'region',
  Auth: 'auth',
  Labels: 'labels',
  Default: 'default',
};

export default class ProfilesList extends CxCommand {
  static override summary = 'List the profiles, without their keys.';
  static override description = 'With --label, only those that have one of the labels.';

  async execute(): Promise<Output> {
    const { session } = await this.start(ProfilesList);
    const { store } = session;
    const all = store.names().map((name) => {
      const profile = store.read(name);
      return {
        name,
        region: textIn(profile, 'region') ?? null,
        auth: textIn(profile, 'auth') ?? 'api_key',
        labels: labelsOf(profile),
        default: name === store.defaultName(),
      };
    });
    const labels = parseLabels(session.flags.label);
    const rows = all.filter(
      (row) => labels.length === 0 || row.labels.some((label) => labels.includes(label)),
    );
    const whyNone =
      all.length === 0
        ? 'There are no profiles. Add one with: cx profiles add'
        : `No profile has the label ${listOf(labels)}. See them all with: cx profiles list`;
    return {
      data: rows,
      text: (paint) => tableText(rows, COLUMNS, paint),
      notes: rows.length === 0 ? [whyNone] : [],
    };
  }
}
