import { Args, Flags } from '@oclif/core';
import {
  FROM_FILE,
  inputsFrom,
  parsePairs,
  RUN_FLAGS,
  SET,
  settingsFrom,
} from '../../cli/flags/arguments.js';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { serveUntilStopped, writePreview } from '../../cli/flows/preview.js';

export default class Preview extends CxCommand {
  static override summary = 'Draw a dashboard with real query results, without deploying it.';
  static override examples = [
    '<%= config.bin %> dashboards preview checkout.yaml',
    '<%= config.bin %> dashboards preview checkout.yaml --var route=/pay --out checkout.html',
  ];
  static override args = {
    path: Args.string({
      description: 'A plan or dashboard JSON, or - for stdin.',
      ignoreStdin: true,
    }),
  };
  static override flags = {
    ...FROM_FILE,
    ...SET,
    ...RUN_FLAGS,
    out: Flags.string({
      helpValue: 'FILE.html',
      summary: 'Write one self-contained file instead of serving the page.',
    }),
    port: Flags.integer({
      min: 0,
      max: 65_535,
      exclusive: ['out'],
      summary: 'Port on 127.0.0.1; a free one by default.',
    }),
  };

  async execute(): Promise<Output | void> {
    const { session, flags, words } = await this.start(Preview);
    const inputs = { files: await inputsFrom(words, flags), settings: settingsFrom(flags) };
    const options = { variables: parsePairs('--var', flags.var), tier: flags.tier };
    if (flags.out !== undefined) return writePreview(session, inputs, flags.out, options);
    await serveUntilStopped(session, inputs, flags.port ?? 0, options);
  }
}
