import { Flags } from '@oclif/core';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { objectsOf, onProfiles } from '../../cli/flows/profiles.js';
import { ONE_DASHBOARD_FLAGS, ONE_PATH } from '../../cli/flags/single-dashboard.js';
import { readOneDashboard } from '../../cli/flows/single-dashboard.js';
import { requireFolderId } from '../../coralogix/folders.js';
import { create } from '../../deploy/direct.js';

export default class Create extends CxCommand {
  static override summary = 'Create one dashboard, after the offline check.';
  static override examples = [
    '<%= config.bin %> dashboards create --from-file dashboard.json --folder ID',
  ];
  static override args = ONE_PATH;
  static override flags = {
    ...ONE_DASHBOARD_FLAGS,
    folder: Flags.string({ helpValue: 'ID', summary: 'Create it in the folder with this id.' }),
    'new-id': Flags.boolean({ summary: 'Make a copy, under a new id and without the slug.' }),
  };

  async execute(): Promise<Output> {
    const { session, flags, args } = await this.start(Create);
    session.requireWritable('create');
    const folder = flags.folder === undefined ? undefined : { id: requireFolderId(flags.folder) };
    const loaded = await readOneDashboard(args.path, flags);
    const answers = await onProfiles(session, async (tenant) => {
      const dashboardId = await create(tenant, loaded, { folder, newId: flags['new-id'] });
      session.terminal.note(
        `Created dashboard '${loaded.dashboard.name}' (ID: ${dashboardId}) in profile '${tenant.client.credentials.profile}'.`,
      );
      await session.noteLink(tenant, dashboardId);
      return { dashboardId };
    });
    return { data: objectsOf(answers) };
  }
}
