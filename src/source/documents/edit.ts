import type { Replacement } from '../findings/diagnostic.js';
import type { Edit, Span, Target } from '../findings/finding.js';
import type { Json } from '../../util/json.js';
import type { ScalarStyle } from './scalar-offsets.js';
import type { TextFile } from '../files/text-file.js';

/** A member as it is written in its file. */
export interface Written {
  file: TextFile;
  spanOf(target?: Target): Span;
  /** Set for a string. */
  scalar?: { value: string; style: ScalarStyle };
  /** Whether it stands inside `{ }` or `[ ]`, as all of JSON does. */
  inFlow: boolean;
}

/** The edit to a file that makes a change and touches nothing else, if there is one. */
export function editFor(written: Written, change: Edit): Replacement | undefined {
  const { file, scalar, inFlow } = written;
  if ('key' in change) {
    const span = written.spanOf('key');
    return { ...span, text: file.text.slice(span.start, span.end).replace(/[^"']+/, change.key) };
  }
  if ('value' in change) {
    const text = oneLine(change.value);
    return scalar?.style === 'block' ? undefined : { ...written.spanOf(), text };
  }
  if ('before' in change) return insertBefore(written, ...change.before);
  if (!scalar) return undefined;
  const changed =
    scalar.value.slice(0, change.start) + change.text + scalar.value.slice(change.end);
  if (scalar.style === 'plain' && !staysPlain(changed, inFlow)) {
    return { ...written.spanOf(), text: JSON.stringify(changed) };
  }
  if (change.text.includes('\n') && scalar.style !== 'double') return undefined;
  // White space at the edges of a span has no place of its own in the file, so it is left as it is.
  const old = scalar.value.slice(change.start, change.end);
  const trimmed = change.text.slice(
    /^\s/.test(old) && /^\s/.test(change.text) ? 1 : 0,
    /\s$/.test(old) && /\s$/.test(change.text) ? -1 : undefined,
  );
  return { ...written.spanOf(change), text: escapeFor(scalar.style, trimmed) };
}

const oneLine = (value: Json): string => JSON.stringify(value, null, 1).replace(/\n */g, ' ');

function insertBefore(written: Written, key: string, value: Json): Replacement | undefined {
  const { file, inFlow } = written;
  const { start } = written.spanOf('key');
  const indent = file.text.slice(file.text.lastIndexOf('\n', start) + 1, start);
  const startsLine = indent.trim() === '';
  const lineBreak = file.text.includes('\r\n') ? '\r\n' : '\n';
  if (inFlow) {
    const gap = startsLine ? lineBreak + indent : ' ';
    return { start, end: start, text: `${JSON.stringify(key)}: ${oneLine(value)},${gap}` };
  }
  if (!startsLine) return undefined;
  const text = typeof value === 'string' && /^[a-z]\w*$/i.test(value) ? value : oneLine(value);
  return { start, end: start, text: `${key}: ${text}${lineBreak}${indent}` };
}

function escapeFor(style: ScalarStyle, text: string): string {
  if (style === 'double') return JSON.stringify(text).slice(1, -1);
  return style === 'single' ? text.replaceAll("'", "''") : text;
}

function staysPlain(text: string, inFlow: boolean): boolean {
  return !/^[-?:,[\]{}#&*!|>'"%@`]|:(\s|$)|\s#/.test(text) && !(inFlow && /[,[\]{}]/.test(text));
}

/** Applies the edits that do not overlap an earlier one, and says how many those were. */
export function applyEdits(text: string, edits: Replacement[]): { text: string; applied: number } {
  let result = '';
  let position = 0;
  let applied = 0;
  let lastStart = -1;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    if (edit.start < position || edit.start === lastStart) continue;
    result += text.slice(position, edit.start) + edit.text;
    position = edit.end;
    lastStart = edit.start;
    applied++;
  }
  return { text: result + text.slice(position), applied };
}
