import { required } from '../../cli/flags/arguments.js';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { objectsOf, onProfiles } from '../../cli/flows/profiles.js';
import { lookUpDashboard } from '../../tenant/find-dashboard.js';

export default class Get extends CxCommand {
  static override summary = 'Print a dashboard as the server has it.';
  static override args = { id: required("The dashboard's id, name or link.") };

  async execute(): Promise<Output> {
    const { session, args } = await this.start(Get);
    const answers = await onProfiles(session, async (tenant) => {
      const { id, stored } = await lookUpDashboard(tenant, args.id);
      await session.noteLink(tenant, id);
      return stored;
    });
    return { data: objectsOf(answers), textIsJson: true };
  }
}
