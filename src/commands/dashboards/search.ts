import { LIMIT, required } from '../../cli/flags/arguments.js';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { tableOnProfiles } from '../../cli/flows/profiles.js';
import { searchDashboards } from '../../coralogix/search.js';

export default class Search extends CxCommand {
  static override summary = 'Find dashboards by meaning.';
  static override args = { text: required('What the dashboard is about.') };
  static override flags = LIMIT;

  async execute(): Promise<Output> {
    const { session, flags, args } = await this.start(Search);
    return tableOnProfiles(
      session,
      ({ client }) => searchDashboards(client, args.text, flags.limit),
      {
        ID: 'dashboard_id',
        Name: 'dashboard_name',
        Folder: 'dashboard_folder',
        Widgets: 'widget_count',
        Similarity: 'similarity',
      },
    );
  }
}
