import { Flags } from '@oclif/core';
import {
  CHANGED,
  FROM_FILE,
  inputsFrom,
  NO_BATCH,
  parsePairs,
  PATHS,
  QUIET,
  RUN_FLAGS,
  SET,
  settingsFrom,
} from '../../cli/flags/arguments.js';
import { outputFlag } from '../../cli/flags/global-flags.js';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { sayingChanged } from '../../cli/flows/changed.js';
import { verifyOnProfiles } from '../../cli/flows/verify.js';
import { readSelected } from '../../cli/flows/read-paths.js';

export default class Verify extends CxCommand {
  static override summary = 'Run every query live, and look up every name in it.';
  static override examples = ['<%= config.bin %> dashboards verify checkout.yaml --var env=prod'];
  static override strict = false;
  static override args = PATHS;
  static override flags = {
    ...FROM_FILE,
    ...SET,
    ...CHANGED,
    ...RUN_FLAGS,
    ...NO_BATCH,
    ...QUIET,
    output: outputFlag('ciReport'),
    strict: Flags.boolean({ summary: 'Fail on warnings and on queries without data too.' }),
  };

  async execute(): Promise<Output> {
    const { session, flags, words } = await this.start(Verify);
    const inputs = await inputsFrom(words, flags);
    const readings = readSelected(session, inputs, settingsFrom(flags), flags.changed);
    const output = await verifyOnProfiles(
      session,
      readings,
      { variables: parsePairs('--var', flags.var), tier: flags.tier },
      flags,
    );
    return sayingChanged(session, output, flags.changed, readings.length);
  }
}
