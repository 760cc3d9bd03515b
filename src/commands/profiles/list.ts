import { CxCommand } from '../../cli/command.js';
import { tableText } from '../../cli/output/table.js';
import { labelsOf, textIn } from '../../coralogix/profiles.js';

export default class ProfilesList extends CxCommand {
  static override summary = 'List the profiles, without their keys.';

  async run(): Promise<void> {
    const { session } = await this.start(ProfilesList);
    const { store, terminal } = session;
    const rows = store.names().map((name) => {
      const profile = store.read(name);
      const [region, auth] = [
        textIn(profile, 'region') ?? null,
        textIn(profile, 'auth') ?? 'api_key',
      ];
      return {
        name,
        region,
        auth,
        labels: labelsOf(profile),
        default: name === store.defaultName(),
      };
    });
    session.print(rows, () =>
      tableText(
        rows,
        { Name: 'name', Region: 'region', Auth: 'auth', Labels: 'labels', Default: 'default' },
        terminal,
      ),
    );
    if (rows.length === 0) terminal.note('There are no profiles. Add one with: cx profiles add');
  }
}
