import { CHANGED, PATHS } from '../../cli/flags/arguments.js';
import { changesMarkdown, changesText, driftText } from '../../cli/output/changes-text.js';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { TARGET_FLAGS } from '../../cli/flags/deploy-flags.js';
import { sayingChanged } from '../../cli/flows/changed.js';
import { readTargets } from '../../cli/flows/read-targets.js';
import { exitWith } from '../../cli/output/exit.js';
import { outputFlag } from '../../cli/flags/global-flags.js';
import { rowsOnProfiles } from '../../cli/flows/profiles.js';
import { diffDashboards } from '../../deploy/diff-dashboards.js';
import type { Step } from '../../deploy/step.js';
import { UsageError } from '../../source/findings/errors.js';

export default class Diff extends CxCommand {
  static override summary = 'Show what deploy would change. Exit 1 means drift.';
  static override examples = ['<%= config.bin %> dashboards diff dashboards/ -o markdown'];
  static override strict = false;
  static override args = PATHS;
  static override flags = { ...TARGET_FLAGS, ...CHANGED, output: outputFlag('markdown') };

  async execute(): Promise<Output> {
    const { session, flags, words } = await this.start(Diff);
    if (flags.prune && flags.changed !== undefined) {
      throw new UsageError(
        '--prune cannot be used with --changed: it needs every dashboard to tell which are gone.',
        'Leave out one of them.',
      );
    }
    const { readings, options } = await readTargets(session, words, flags);
    if (readings.length === 0) return sayingChanged(session, { data: [] }, flags.changed, 0);
    const onCompare = session.progress.counter('Compared', 'dashboards');
    const results = await rowsOnProfiles(
      session,
      ({ client }) =>
        diffDashboards(client, readings, { ...options, onCompare, onStep: setExitCode }),
      { needsAll: true },
    );
    const output: Output = {
      data: results,
      text: (paint) => [changesText(results, paint), driftText(results)].filter(Boolean).join('\n'),
      markdown: () => changesMarkdown(results),
    };
    return sayingChanged(session, output, flags.changed, readings.length);
  }
}

function setExitCode({ error, changes }: Step): void {
  if (error) exitWith(error.kind);
  else if (changes.length > 0) exitWith('invalid');
}
