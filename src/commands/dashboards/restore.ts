import { required } from '../../cli/arguments.js';
import { CxCommand } from '../../cli/command.js';
import { report } from '../../cli/deploy-flow.js';
import { flatRows, onProfiles } from '../../cli/profiles-run.js';
import { restore } from '../../deploy/restore.js';

export default class Restore extends CxCommand {
  static override summary = 'Put back the last backup of a dashboard, after a delete too.';
  static override args = { id: required("The dashboard's id.") };

  async run(): Promise<void> {
    const { session, args } = await this.start(Restore);
    session.requireWritable('restore');
    const answers = await onProfiles(
      session,
      async (tenant) => report(session, tenant, [await restore(tenant, args.id)]),
      { needsAll: true },
    );
    session.print(flatRows(answers));
  }
}
