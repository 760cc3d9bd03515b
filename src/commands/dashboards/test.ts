import { CxCommand } from '../../cli/command.js';
import { CHANGED, PATHS } from '../../cli/flags/arguments.js';
import { outputFlag } from '../../cli/flags/global-flags.js';
import { sayingChanged } from '../../cli/flows/changed.js';
import { exitWith } from '../../cli/output/exit.js';
import type { Output } from '../../cli/output/output.js';
import { testOutput } from '../../cli/output/test-output.js';
import { isTestChanged } from '../../testing/changed-tests.js';
import { testFiles, testFilesIn } from '../../testing/test-paths.js';
import { Changes } from '../../workspace/changes.js';

export default class Test extends CxCommand {
  static override summary =
    'Run each *.test.yaml: given series and logs, assert what widgets show.';
  static override examples = ['<%= config.bin %> dashboards test dashboards/'];
  static override strict = false;
  static override args = PATHS;
  static override flags = { ...CHANGED, output: outputFlag('ciReport') };

  async execute(): Promise<Output> {
    const { session, flags, words } = await this.start(Test);
    const paths = words.length > 0 ? words : ['.'];
    const changes = flags.changed === undefined ? undefined : new Changes(flags.changed, paths);
    const files = testFilesIn(paths).filter((file) => !changes || isTestChanged(file, changes));
    const run = await testFiles(files);
    if (run.refusals.length > 0) exitWith('invalid');
    for (const { status } of run.results) {
      if (status !== 'pass') exitWith(status === 'fail' ? 'invalid' : 'unavailable');
    }
    return sayingChanged(session, testOutput(run), flags.changed, files.length, 'test file');
  }
}
