import { CxCommand } from '../../cli/command.js';
import { PATHS } from '../../cli/flags/arguments.js';
import { outputFlag } from '../../cli/flags/global-flags.js';
import { exitWith } from '../../cli/output/exit.js';
import type { Output } from '../../cli/output/output.js';
import { testOutput } from '../../cli/output/test-output.js';
import { testPaths } from '../../testing/test-paths.js';

export default class Test extends CxCommand {
  static override summary =
    'Run each *.test.yaml: given series and logs, assert what widgets show.';
  static override examples = ['<%= config.bin %> dashboards test dashboards/'];
  static override strict = false;
  static override args = PATHS;
  static override flags = { output: outputFlag('ciReport') };

  async execute(): Promise<Output> {
    const { words } = await this.start(Test);
    const run = await testPaths(words.length > 0 ? words : ['.']);
    if (run.refusals.length > 0) exitWith('invalid');
    for (const { status } of run.results) {
      if (status !== 'pass') exitWith(status === 'fail' ? 'invalid' : 'unavailable');
    }
    return testOutput(run);
  }
}
