import { Flags } from '@oclif/core';
import { required } from '../../cli/flags/arguments.js';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { reportSteps } from '../../cli/flows/deploy.js';
import { rowsOnProfiles } from '../../cli/flows/profiles.js';
import { linkedResults } from '../../deploy/links.js';
import { restore } from '../../deploy/restore.js';

export default class Restore extends CxCommand {
  static override summary = 'Put back a backup of a dashboard, after a delete too.';
  static override args = { id: required("The dashboard's id.") };
  static override flags = {
    backup: Flags.string({
      helpValue: 'NUMBER|PATH',
      summary:
        'One from cx dashboards backups. The default is the last that differs from what is live.',
    }),
  };

  async execute(): Promise<Output> {
    const { session, args, flags } = await this.start(Restore);
    session.requireWritable('restore');
    const options = {
      backup: flags.backup,
      confirm: (question: string) => session.confirm(question),
    };
    const restored = await rowsOnProfiles(
      session,
      async (tenant) => {
        const step = await restore(tenant, args.id, options);
        session.terminal.note(
          `${step.action === 'unchanged' ? 'Already live' : 'Restored from'}: ${step.file}`,
        );
        const results = await linkedResults(tenant.client, [step], session.showsLinks);
        reportSteps(session, tenant.client.credentials.profile, [step], results);
        return results;
      },
      { needsAll: true, inTurn: true },
    );
    return { data: restored };
  }
}
