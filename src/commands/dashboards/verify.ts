import { Flags } from '@oclif/core';
import {
  FROM_FILE,
  inputsFrom,
  parsePairs,
  PATHS,
  RUN_FLAGS,
  SET,
  settingsFrom,
} from '../../cli/flags/arguments.js';
import { REPORT_FLAGS } from '../../cli/output/ci-formats.js';
import { CxCommand } from '../../cli/command.js';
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
    ...REPORT_FLAGS,
    strict: Flags.boolean({ summary: 'Fail on warnings and on queries without data too.' }),
  };

  async run(): Promise<void> {
    const { session, flags, words } = await this.start(Verify);
    const readings = [
      ...readCounting(session, await inputsFrom(words, flags), settingsFrom(flags)),
    ];
    await verifyOnProfiles(
      session,
      readings,
      { variables: parsePairs('--var', flags.var), tier: flags.tier },
      flags.strict,
    );
  }
}
