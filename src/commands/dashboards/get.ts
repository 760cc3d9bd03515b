import { required } from '../../cli/flags/arguments.js';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { objectsOf, onProfiles } from '../../cli/flows/profiles.js';
import { getDashboard } from '../../coralogix/dashboards.js';

export default class Get extends CxCommand {
  static override summary = 'Print a dashboard as the server has it.';
  static override args = { id: required("The dashboard's id.") };

  async execute(): Promise<Output> {
    const { session, args } = await this.start(Get);
    const answers = await onProfiles(session, async (tenant) => {
      const stored = await getDashboard(tenant.client, args.id);
      await session.noteLink(tenant, args.id);
      return stored;
    });
    return { data: objectsOf(answers), textIsJson: true };
  }
}
