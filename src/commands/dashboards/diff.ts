import { PATHS } from '../../cli/flags/arguments.js';
import { changesMarkdown, changesText, driftText } from '../../cli/output/changes-text.js';
import { CxCommand } from '../../cli/command.js';
import { readTargets, TARGET_FLAGS } from '../../cli/flags/deploy-flags.js';
import { exitWith } from '../../cli/output/exit.js';
import { outputFlag } from '../../cli/flags/global-flags.js';
import { flatRows, onProfiles } from '../../cli/flows/profiles.js';
import { prepareDeploy } from '../../deploy/prepare.js';
import { resultOf } from '../../deploy/step.js';

export default class Diff extends CxCommand {
  static override summary = 'Show what deploy would change. Exit 1 means drift.';
  static override examples = ['<%= config.bin %> dashboards diff dashboards/ -o markdown'];
  static override strict = false;
  static override args = PATHS;
  static override flags = { ...TARGET_FLAGS, output: outputFlag('markdown') };

  async run(): Promise<void> {
    const { session, flags, words } = await this.start(Diff);
    const { readings, options } = await readTargets(session, words, flags);
    const onCompare = session.progress.counter('Compared', 'dashboards');
    const answers = await onProfiles(
      session,
      (tenant) =>
        prepareDeploy(tenant, readings, { ...options, check: false, verify: false, onCompare }),
      { needsAll: true },
    );
    for (const { error, changes } of answers.flatMap(({ value }) => value))
      if (error ?? changes.length > 0) exitWith(error?.kind ?? 'invalid');

    // A mark that only needs refreshing is no drift.
    const results = flatRows(
      answers.map(({ profile, value }) => ({
        profile,
        value: value.map((step) =>
          resultOf(
            step.write && step.changes.length === 0 ? { ...step, action: 'unchanged' } : step,
          ),
        ),
      })),
    );
    session.print(results, () =>
      flags.output === 'markdown'
        ? changesMarkdown(results)
        : [changesText(results, session.terminal.paint), driftText(results)]
            .filter(Boolean)
            .join('\n'),
    );
  }
}
