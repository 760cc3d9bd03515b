import { Flags } from '@oclif/core';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { CHANGED, inputsFrom, PATHS, QUIET, SET, settingsFrom } from '../../cli/flags/arguments.js';
import { outputFlag, REPEATABLE } from '../../cli/flags/global-flags.js';
import { runCheck } from '../../cli/flows/check.js';
import { liveIdsAmong } from '../../cli/flows/live-ids.js';
import { readSnapshot } from '../../telemetry/read-snapshot.js';

export default class Check extends CxCommand {
  static override summary = 'Find mistakes in plans and dashboard JSON, offline.';
  static override description =
    "Given a dashboard's id in place of a path, it checks the live one, and asks Coralogix's own check too.";
  static override examples = ['<%= config.bin %> dashboards check dashboards/ --strict'];
  static override strict = false;
  static override args = PATHS;
  static override flags = {
    'from-file': Flags.string({
      ...REPEATABLE,
      helpValue: 'PATH',
      summary: "As a PATH, and with credentials at hand, ask Coralogix's own check too.",
    }),
    ...SET,
    ...CHANGED,
    ...QUIET,
    output: outputFlag('ciReport'),
    fix: Flags.boolean({ summary: 'Apply the safe fixes in place, then report what is left.' }),
    strict: Flags.boolean({ summary: 'Fail on warnings too.' }),
    notes: Flags.boolean({
      exclusive: ['quiet'],
      summary: 'Show notes on style too. JSON and TOON have them unless --quiet is given.',
    }),
    telemetry: Flags.string({
      ...REPEATABLE,
      helpValue: 'FILE',
      summary: 'Resolve metrics, labels and fields against a snapshot from cx discover.',
    }),
    online: Flags.boolean({
      summary: "Ask Coralogix's own check too, and fail if it cannot be asked.",
    }),
    offline: Flags.boolean({ exclusive: ['online'], summary: 'Never ask the server.' }),
  };

  async execute(): Promise<Output> {
    const { session, flags, words } = await this.start(Check);
    const inputs = await inputsFrom(words, flags);
    const snapshots = (flags.telemetry ?? []).map(readSnapshot);
    const settings = settingsFrom(flags);
    const takesIds = flags.changed === undefined && !flags.offline;
    const liveIds = takesIds ? await liveIdsAmong(session, words) : [];
    const triesServer = flags['from-file'] !== undefined && !flags.offline;
    return runCheck(session, { ...flags, triesServer, inputs, liveIds, settings, snapshots });
  }
}
