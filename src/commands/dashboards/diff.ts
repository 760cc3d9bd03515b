import { PATHS } from '../../cli/flags/arguments.js';
import { changesMarkdown, changesText, driftText } from '../../cli/output/changes-text.js';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { TARGET_FLAGS } from '../../cli/flags/deploy-flags.js';
import { readTargets } from '../../cli/flows/read-targets.js';
import { exitWith } from '../../cli/output/exit.js';
import { outputFlag } from '../../cli/flags/global-flags.js';
import { rowsOnProfiles } from '../../cli/flows/profiles.js';
import { diffDashboards } from '../../deploy/diff-dashboards.js';
import type { Step } from '../../deploy/step.js';

export default class Diff extends CxCommand {
  static override summary = 'Show what deploy would change. Exit 1 means drift.';
  static override examples = ['<%= config.bin %> dashboards diff dashboards/ -o markdown'];
  static override strict = false;
  static override args = PATHS;
  static override flags = { ...TARGET_FLAGS, output: outputFlag('markdown') };

  async execute(): Promise<Output> {
    const { session, flags, words } = await this.start(Diff);
    const { readings, options } = await readTargets(session, words, flags);
    const onCompare = session.progress.counter('Compared', 'dashboards');
    const results = await rowsOnProfiles(
      session,
      ({ client }) =>
        diffDashboards(client, readings, { ...options, onCompare, onStep: setExitCode }),
      { needsAll: true },
    );
    return {
      data: results,
      text: (paint) => [changesText(results, paint), driftText(results)].filter(Boolean).join('\n'),
      markdown: () => changesMarkdown(results),
    };
  }
}

function setExitCode({ error, changes }: Step): void {
  if (error) exitWith(error.kind);
  else if (changes.length > 0) exitWith('invalid');
}
