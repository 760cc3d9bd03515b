import { Flags } from '@oclif/core';
import {
  FROM_FILE,
  inputsFrom,
  NO_BATCH,
  parsePairs,
  PATHS,
  RUN_FLAGS,
  SET,
  settingsFrom,
} from '../../cli/flags/arguments.js';
import { outputFlag } from '../../cli/flags/global-flags.js';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { verifyOnProfiles } from '../../cli/flows/verify.js';
import { readCounting } from '../../cli/flows/read-paths.js';

export default class Verify extends CxCommand {
  static override summary = 'Run every query live, and look up every name in it.';
  static override examples = ['<%= config.bin %> dashboards verify checkout.yaml --var env=prod'];
  static override strict = false;
  static override args = PATHS;
  static override flags = {
    ...FROM_FILE,
    ...SET,
    ...RUN_FLAGS,
    ...NO_BATCH,
    output: outputFlag('ciReport'),
    strict: Flags.boolean({ summary: 'Fail on warnings and on queries without data too.' }),
  };

  async execute(): Promise<Output> {
    const { session, flags, words } = await this.start(Verify);
    const readings = [
      ...readCounting(session, await inputsFrom(words, flags), settingsFrom(flags)),
    ];
    return verifyOnProfiles(
      session,
      readings,
      { variables: parsePairs('--var', flags.var), tier: flags.tier },
      flags.strict,
    );
  }
}
