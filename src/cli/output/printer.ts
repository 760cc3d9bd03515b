import type { Table } from '../../coralogix/profiles.js';
import type { Format } from './formats/format.js';
import type { Output } from './output.js';
import type { Terminal } from './terminal.js';

/** Prints outputs in the format that was chosen. */
export class Printer {
  constructor(
    readonly terminal: Terminal,
    readonly format: Format,
    private readonly config: () => Table = () => ({}),
  ) {}

  print(output: Output): void {
    const { notes = [], hints = [] } = output;
    const rendered = this.render(output);
    if (rendered) this.terminal.write(rendered);
    for (const note of this.format.isData ? notes : [...hints, ...notes]) this.terminal.note(note);
  }

  private render(output: Output): string {
    if (output.raw !== undefined) return output.raw;
    if (this.format.isData && output.data === undefined) return '';
    return this.format.render(output, { paint: this.terminal.paint, config: this.config });
  }
}
