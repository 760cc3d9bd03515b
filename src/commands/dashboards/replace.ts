import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { objectsOf, onProfiles } from '../../cli/flows/profiles.js';
import { ONE_DASHBOARD_FLAGS, ONE_PATH } from '../../cli/flags/single-dashboard.js';
import { readOneDashboard } from '../../cli/flows/single-dashboard.js';
import { replace } from '../../deploy/direct.js';

export default class Replace extends CxCommand {
  static override summary =
    'Overwrite the dashboard that has the same id, after the offline check and a backup.';
  static override args = ONE_PATH;
  static override flags = ONE_DASHBOARD_FLAGS;

  async execute(): Promise<Output> {
    const { session, flags, args } = await this.start(Replace);
    session.requireWritable('replace');
    const loaded = await readOneDashboard(args.path, flags);
    const answers = await onProfiles(session, async (tenant) => {
      const { id, backup, note } = await replace(tenant, loaded);
      session.terminal.note(
        `Replaced dashboard '${loaded.dashboard.name}' (ID: ${id}) in profile '${tenant.client.credentials.profile}'.`,
      );
      session.terminal.note(`Backup: ${backup}`);
      if (note) session.terminal.note(note);
      await session.noteLink(tenant, id);
      return {};
    });
    return { data: objectsOf(answers) };
  }
}
