import { Flags } from '@oclif/core';
import { NO_BATCH, parsePairs, PATHS, QUIET, RUN_FLAGS } from '../../cli/flags/arguments.js';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { TARGET_FLAGS } from '../../cli/flags/deploy-flags.js';
import { readTargets } from '../../cli/flows/read-targets.js';
import { deployOnProfiles } from '../../cli/flows/deploy.js';
import { outputFlag } from '../../cli/flags/global-flags.js';
import { requireKnownVariables } from '../../verify/verify.js';

export default class Deploy extends CxCommand {
  static override summary = 'Check, verify, then create or replace.';
  static override examples = [
    '<%= config.bin %> dashboards deploy dashboards/ --prune --yes',
    '<%= config.bin %> dashboards deploy checkout.yaml --yes -o markdown',
  ];
  static override strict = false;
  static override args = PATHS;
  static override flags = {
    ...TARGET_FLAGS,
    ...NO_BATCH,
    ...QUIET,
    output: outputFlag('markdown'),
    var: RUN_FLAGS.var,
    'dry-run': Flags.boolean({ summary: 'Show what would be written, and stop.' }),
    'no-verify': Flags.boolean({ summary: 'Do not run the queries first.' }),
    'allow-unchecked': Flags.boolean({ summary: 'Deploy even if some queries could not be run.' }),
    strict: Flags.boolean({ summary: 'Refuse on warnings and on queries without data too.' }),
    force: Flags.boolean({ summary: 'Write over a conflict, after a backup.' }),
  };

  async execute(): Promise<Output> {
    const { session, flags, words } = await this.start(Deploy);
    if (!flags['dry-run']) session.requireWritable('deploy');
    const { readings, options: targets } = await readTargets(session, words, flags);
    const { strict, force, 'allow-unchecked': allowUnchecked, 'dry-run': dryRun } = flags;
    const options = {
      ...targets,
      variables: parsePairs('--var', flags.var),
      verify: !flags['no-verify'],
      allowUnchecked,
      strict,
      force,
      dryRun,
    };
    // Wrong usage is said once, before any profile is tried.
    const dashboards = readings.flatMap(({ loaded }) => loaded ?? []);
    if (dashboards.length === readings.length) requireKnownVariables(dashboards, options.variables);
    return deployOnProfiles(session, readings, options);
  }
}
