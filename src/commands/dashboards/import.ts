import { Args, Flags } from '@oclif/core';
import { CxCommand } from '../../cli/command.js';
import { inputsFrom } from '../../cli/flags/arguments.js';
import { runImport } from '../../cli/flows/import.js';
import type { Output } from '../../cli/output/output.js';

export default class Import extends CxCommand {
  static override summary = 'Turn Grafana dashboards into plans, and say what was lost.';
  static override examples = [
    '<%= config.bin %> dashboards import node.json --out node.yaml',
    '<%= config.bin %> dashboards import grafana/ --out dashboards/ --folder Imported',
  ];
  static override strict = false;
  static override args = {
    path: Args.string({
      description: 'Grafana JSON, Kubernetes resources that hold it, folders, or - for stdin.',
      ignoreStdin: true,
    }),
  };
  static override flags = {
    out: Flags.string({ helpValue: 'FILE_OR_DIR', summary: 'Write here instead of to stdout.' }),
    folder: Flags.string({ helpValue: 'F', summary: 'The Coralogix folder that the plans name.' }),
    strict: Flags.boolean({ summary: 'Exit 1 unless every panel is exact.' }),
    force: Flags.boolean({ summary: 'Replace files that differ without asking.' }),
  };

  async execute(): Promise<Output> {
    const { session, flags, words } = await this.start(Import);
    return runImport(session, await inputsFrom(words, {}), flags);
  }
}
