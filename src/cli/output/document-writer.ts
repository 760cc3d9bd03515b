import { requireRoom } from '../../dataprime/engine/environment.js';
import type { Printer } from './printer.js';

const FLUSH_LENGTH = 64 * 1024;

/** Prints documents as they come, or at the end if the format needs them all. */
export class DocumentWriter {
  private readonly collected: unknown[] = [];
  private pending = '';
  private count = 0;

  constructor(private readonly printer: Printer) {}

  /** Returns whether anyone still reads the output. */
  write(document: unknown): boolean {
    const { format, terminal } = this.printer;
    if (format.stream) {
      this.pending += format.stream.item(document, this.count);
    } else {
      this.collected.push(document);
      requireRoom(this.collected.length);
    }
    this.count++;
    if (this.pending.length > FLUSH_LENGTH) this.flush();
    return terminal.isRead;
  }

  flush(): void {
    if (this.pending) this.printer.terminal.write(this.pending);
    this.pending = '';
  }

  end(): void {
    const { stream } = this.printer.format;
    if (!stream) return this.printer.print({ data: this.collected, rowCount: this.count });
    this.pending += stream.end(this.count);
    this.flush();
  }
}
