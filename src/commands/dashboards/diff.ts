import { PATHS } from '../../cli/flags/arguments.js';
import { changesMarkdown, changesText, driftText } from '../../cli/output/changes-text.js';
import { CxCommand } from '../../cli/command.js';
import { TARGET_FLAGS } from '../../cli/flags/deploy-flags.js';
import { readTargets } from '../../cli/flows/read-targets.js';
import { exitWith } from '../../cli/output/exit.js';
import { outputFlag } from '../../cli/flags/global-flags.js';
import { flatRows, onProfiles } from '../../cli/flows/profiles.js';
import { diffDashboards } from '../../deploy/diff-dashboards.js';
import type { Step } from '../../deploy/step.js';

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
      ({ client }) =>
        diffDashboards(client, readings, { ...options, onCompare, onStep: setExitCode }),
      { needsAll: true },
    );
    const results = flatRows(answers);
    session.print(results, () =>
      flags.output === 'markdown'
        ? changesMarkdown(results)
        : [changesText(results, session.terminal.paint), driftText(results)]
            .filter(Boolean)
            .join('\n'),
    );
  }
}

function setExitCode({ error, changes }: Step): void {
  if (error) exitWith(error.kind);
  else if (changes.length > 0) exitWith('invalid');
}
