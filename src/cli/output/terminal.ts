const STYLE_CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export type Style = keyof typeof STYLE_CODES;
export type Paint = (style: Style, text: string) => string;

// eslint-disable-next-line no-control-regex
const CONTROL = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

/** Text from a file or a server, made unable to drive a terminal or to start a CI runner's command. */
export function harmless(text: string): string {
  return text
    .replaceAll('\r\n', '\n')
    .replace(CONTROL, '\ufffd')
    .replace(/^([^\S\n]*:):/gm, '$1 :')
    .replace(/##(?=(vso)?\[)/g, '# #');
}

export const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** A name as it is, except that it cannot start a line of its own. */
export const unbroken = (text: string): string => text.replace(/\r?\n/g, ' ');

/** A message whose later lines stay visibly under its first. */
export const hanging = (text: string, width = 2): string =>
  text.replaceAll('\n', `\n${' '.repeat(width)}`);

/** Stands in for the escape character until the text has been made harmless. No file or server can know it. */
const MARK = `\ue000${Math.random().toString(36).slice(2)}`;

/** Text as whole lines for a person: harmless, and with our own colours. */
export const displayText = (text: string): string =>
  text && `${harmless(text).replaceAll(MARK, '\x1b')}\n`;

function painterFor(stream: NodeJS.WriteStream): Paint {
  if (!stream.isTTY || process.env.NO_COLOR || process.env.TERM === 'dumb')
    return (_, text) => text;
  return (style, text) => `${MARK}[${STYLE_CODES[style]}m${text}${MARK}[0m`;
}

/** Data goes to stdout; everything said about it, to stderr. */
export class Terminal {
  readonly paint = painterFor(process.stdout);
  readonly paintNote = painterFor(process.stderr);

  private hasStatus = false;

  /** False once whatever reads stdout has closed it, as `head` does. */
  get isRead(): boolean {
    return process.stdout.writable;
  }

  /** Bytes for a program, written as they are. */
  write(data: string): void {
    this.clearStatus();
    process.stdout.write(data);
  }

  print(text: string): void {
    if (text) this.write(displayText(text));
  }

  /** One line on stderr, whatever the names in it hold. */
  note(text: string): void {
    this.explain(unbroken(text));
  }

  /** Several lines on stderr. As for `print`, the caller keeps each name within its line. */
  explain(text: string): void {
    this.clearStatus();
    if (text) process.stderr.write(displayText(text));
  }

  /** One line that the next output replaces. Returns false where there is no terminal to show it. */
  status(text: string): boolean {
    if (!process.stderr.isTTY || process.env.TERM === 'dumb') return false;
    process.stderr.write(
      `\r\x1b[K${harmless(oneLine(text)).slice(0, (process.stderr.columns || 80) - 1)}`,
    );
    this.hasStatus = true;
    return true;
  }

  clearStatus(): void {
    if (this.hasStatus) process.stderr.write('\r\x1b[K');
    this.hasStatus = false;
  }
}
