import { Flags } from '@oclif/core';
import { FROM_FILE, inputsFrom, PATHS, SET, settingsFrom } from '../../cli/flags/arguments.js';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { allLoaded, readDashboards } from '../../workspace/load.js';
import { writeDashboards } from '../../workspace/write-json.js';

export default class Build extends CxCommand {
  static override summary = 'Turn plans into Coralogix JSON.';
  static override examples = ['<%= config.bin %> dashboards build plans/ --out build/'];
  static override strict = false;
  static override args = PATHS;
  static override flags = {
    ...FROM_FILE,
    ...SET,
    out: Flags.string({ helpValue: 'FILE_OR_DIR', summary: 'Write here instead of to stdout.' }),
  };

  async execute(): Promise<Output> {
    const { session, flags, words } = await this.start(Build);
    const readings = readDashboards(await inputsFrom(words, flags), settingsFrom(flags));
    const all = allLoaded([...session.progress.each('Built', 'dashboards', readings)]);
    // Beside plans, the operator's resources are an earlier build's output.
    const own = all.filter(({ isOperatorResource }) => !isOperatorResource);
    const dashboards = own.length > 0 ? own : all;
    if (flags.out && flags.out !== '-') {
      for (const path of writeDashboards(dashboards, flags.out))
        session.terminal.note(`Wrote ${path}`);
      if (!session.asksForData) return {};
    }
    const wires = dashboards.map(({ wire }) => wire);
    return { data: wires.length === 1 ? wires[0] : wires, textIsJson: true };
  }
}
