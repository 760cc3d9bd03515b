import { Flags } from '@oclif/core';
import { FROM_FILE, inputsFrom, parsePairs, PATHS, RUN_FLAGS, SET, settingsFrom } from '../../cli/arguments.js';
import { CxCommand } from '../../cli/command.js';
import { deployTo } from '../../cli/deploy-flow.js';
import { flatRows, onProfiles } from '../../cli/profiles-run.js';
import { parsePlacement } from '../../dashboard/placement.js';
import { readInputs } from '../../deploy/inputs.js';
import { requireKnownVariables } from '../../verify/verify.js';

export default class Deploy extends CxCommand {
  static override summary = 'Check, verify, then create or replace.';
  static override examples = ['<%= config.bin %> dashboards deploy dashboards/ --yes'];
  static override strict = false;
  static override args = PATHS;
  static override flags = {
    ...FROM_FILE,
    ...SET,
    var: RUN_FLAGS.var,
    folder: Flags.string({ helpValue: 'PATH_OR_ID', summary: 'Deploy into this folder; / is the top.' }),
    'dry-run': Flags.boolean({ summary: 'Say what would be written, and stop.' }),
    'no-verify': Flags.boolean({ summary: 'Do not run the queries first.' }),
    'allow-unchecked': Flags.boolean({ summary: 'Deploy even if some queries could not be run.' }),
    strict: Flags.boolean({ summary: 'Refuse on warnings and on queries without data too.' }),
  };

  async run(): Promise<void> {
    const { session, flags, words } = await this.start(Deploy);
    if (!flags['dry-run']) session.requireWritable('deploy');
    const readings = [...readInputs(await inputsFrom(words, flags), settingsFrom(flags))];
    const options = {
      folder: flags.folder === undefined ? undefined : parsePlacement(flags.folder),
      variables: parsePairs('--var', flags.var),
      verify: !flags['no-verify'],
      allowUnchecked: flags['allow-unchecked'],
      strict: flags.strict,
      dryRun: flags['dry-run'],
    };
    if (readings.every(({ loaded }) => loaded))
      requireKnownVariables(
        readings.flatMap(({ loaded }) => loaded ?? []),
        options.variables,
      );
    const manner = { inTurn: !session.flags.yes || session.format === 'text', needsAll: true };
    session.print(
      flatRows(await onProfiles(session, (tenant) => deployTo(session, tenant, readings, options), manner)),
    );
  }
}
