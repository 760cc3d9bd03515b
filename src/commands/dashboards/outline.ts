import { FROM_FILE, inputsFrom, PATHS, SET, settingsFrom } from '../../cli/flags/arguments.js';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { loadDashboards } from '../../workspace/load.js';
import { outline } from '../../plan/outline.js';

export default class Outline extends CxCommand {
  static override summary = 'Print a plan or dashboard as Markdown, for approval.';
  static override strict = false;
  static override args = PATHS;
  static override flags = { ...FROM_FILE, ...SET };

  async execute(): Promise<Output> {
    const { flags, words } = await this.start(Outline);
    const dashboards = loadDashboards(await inputsFrom(words, flags), settingsFrom(flags));
    const outlines = dashboards.map((loaded) => ({
      file: loaded.file.name,
      markdown: outline(loaded),
    }));
    const pages = outlines.map(({ markdown }) => markdown);
    return { data: outlines, text: () => pages.join('\n').trimEnd() };
  }
}
