import { CxCommand } from '../../../cli/command.js';
import { objectsOf, onProfiles } from '../../../cli/flows/profiles.js';
import type { Output } from '../../../cli/output/output.js';
import { logsArchive } from '../../../coralogix/data-routing.js';

export default class ArchiveLogsGet extends CxCommand {
  static override summary = "Print where the team's logs are archived.";
  static override description =
    'The team has an archive if target.archiveSpec.isActive is true. Without one, a query of the archive tier finds nothing.';

  async execute(): Promise<Output> {
    const { session } = await this.start(ArchiveLogsGet);
    const answers = await onProfiles(session, ({ client }) => logsArchive(client));
    return { data: objectsOf(answers), textIsJson: true };
  }
}
