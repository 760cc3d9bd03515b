import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { tableText } from '../../cli/output/table.js';
import { labelsOf, textIn } from '../../coralogix/profiles.js';

const COLUMNS = {
  Name: 'name',
  Region: 'region',
  Auth: 'auth',
  Labels: 'labels',
  Default: 'default',
};

export default class ProfilesList extends CxCommand {
  static override summary = 'List the profiles, without their keys.';

  async execute(): Promise<Output> {
    const { session } = await this.start(ProfilesList);
    const { store } = session;
    const rows = store.names().map((name) => {
      const profile = store.read(name);
      return {
        name,
        region: textIn(profile, 'region') ?? null,
        auth: textIn(profile, 'auth') ?? 'api_key',
        labels: labelsOf(profile),
        default: name === store.defaultName(),
      };
    });
    return {
      data: rows,
      text: (paint) => tableText(rows, COLUMNS, paint),
      notes: rows.length === 0 ? ['There are no profiles. Add one with: cx profiles add'] : [],
    };
  }
}
