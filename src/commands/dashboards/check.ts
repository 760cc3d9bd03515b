import { Flags } from '@oclif/core';
import { tuneForBatch } from '../../cli/batch-tuning.js';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import {
  CHANGED,
  FROM_FILE,
  inputsFrom,
  PATHS,
  SET,
  settingsFrom,
} from '../../cli/flags/arguments.js';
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
    ...FROM_FILE,
    ...SET,
    ...CHANGED,
    output: outputFlag('ciReport'),
    fix: Flags.boolean({ summary: 'Apply the safe fixes in place, then report what is left.' }),
    strict: Flags.boolean({ summary: 'Fail on warnings too.' }),
    notes: Flags.boolean({ summary: 'Show notes on style too. JSON and TOON always have them.' }),
    telemetry: Flags.string({
      ...REPEATABLE,
      helpValue: 'FILE',
      summary: 'Resolve metrics, labels and fields against a snapshot from cx discover.',
    }),
    online: Flags.boolean({ summary: "Ask Coralogix's own check too." }),
  };

  async execute(): Promise<Output> {
    const { session, flags, words } = await this.start(Check);
    const inputs = await inputsFrom(words, flags);
    const snapshots = (flags.telemetry ?? []).map(readSnapshot);
    const settings = settingsFrom(flags);
    tuneForBatch();
    const liveIds = flags.changed !== undefined ? [] : await liveIdsAmong(session, words);
    return runCheck(session, { ...flags, inputs, liveIds, settings, snapshots });
  }
}
