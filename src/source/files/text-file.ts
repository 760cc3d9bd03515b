import type { Replacement } from '../findings/diagnostic.js';
import { decode, type Encoding } from './encoding.js';
import type { Fix, Place, Span } from '../findings/finding.js';

/** A decoded file that can turn offsets into lines and columns. */
export class TextFile {
  private starts: Uint32Array | undefined;

  constructor(
    readonly name: string,
    readonly text: string,
    readonly encoding: Encoding = 'utf-8',
    readonly garbledAt?: number,
    /** Reads the files that this one names, if they are not to come from the disk. */
    readonly readNamed?: (path: string) => TextFile,
  ) {}

  static decode(name: string, bytes: Uint8Array): TextFile {
    const { text, encoding, garbledAt } = decode(bytes);
    return new TextFile(name, text, encoding, garbledAt);
  }

  /** Whether bytes that could not be decoded ended up in a value read from this file, and not just in a comment. */
  garbles(value: unknown): boolean {
    return this.garbledAt !== undefined && /\ufffd|\\u0000/.test(JSON.stringify(value));
  }

  place({ start, end }: Span): Place {
    const [line, column] = this.position(start);
    const [endLine, endColumn] = this.position(Math.max(start, end));
    return { file: this.name, line, column, endLine, endColumn };
  }

  span({ line, column, endLine, endColumn }: Omit<Place, 'file'>): Span {
    const starts = this.lineStarts();
    return {
      start: (starts[line - 1] ?? 0) + column - 1,
      end: (starts[endLine - 1] ?? 0) + endColumn - 1,
    };
  }

  fix(edit: Replacement): Fix {
    const { file, ...range } = this.place(edit);
    return { ...range, text: edit.text };
  }

  line(number: number): string {
    const starts = this.lineStarts();
    return this.text
      .slice(starts[number - 1] ?? this.text.length, starts[number])
      .replace(/[\r\n]+$/, '');
  }

  private position(offset: number): [line: number, column: number] {
    const starts = this.lineStarts();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return [low + 1, offset - (starts[low] ?? 0) + 1];
  }

  /** Typed, because a file may be millions of empty lines. */
  private lineStarts(): Uint32Array {
    if (this.starts) return this.starts;
    let starts = new Uint32Array(1024);
    let count = 1;
    for (let start = 0; (start = this.text.indexOf('\n', start) + 1) > 0;) {
      if (count === starts.length) {
        const filled = starts;
        starts = new Uint32Array(count * 2);
        starts.set(filled);
      }
      starts[count++] = start;
    }
    return (this.starts = starts.subarray(0, count));
  }
}
