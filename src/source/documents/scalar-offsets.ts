import type { Span } from '../findings/finding.js';

export type ScalarStyle = 'double' | 'single' | 'block' | 'plain';

export interface ScalarSource {
  /** The text of the whole file. */
  text: string;
  /** Where the scalar stands in it, with its quotes or block header. */
  span: Span;
  style: ScalarStyle;
  value: string;
}

const HEX_DIGITS: Record<string, number> = { x: 2, u: 4, U: 8 };
const BLANK_ESCAPES = 'ntr \t\r\n';
const isBlank = (character: string): boolean => character <= ' ' && ' \t\r\n'.includes(character);

/**
 * Maps a span of a JSON or YAML string's value to the file. Folding and indentation only ever change
 * white space, so the nth visible character of the value is the nth visible character of its source.
 */
export function spanInScalar(scalar: ScalarSource, { start, end }: Span): Span {
  const visibleBefore = (offset: number): number =>
    scalar.value.slice(0, offset).replace(/[ \t\r\n]/g, '').length;
  const from = visibleBefore(start);
  const to = visibleBefore(end);
  const [first, last] = visibleCharacters(scalar, from, to - 1);
  if (first && last && to > from) return { start: first.start, end: last.end };

  // An empty span: it stands before the character that it touches, or else after the one before it.
  const touchesNext = !isBlank(scalar.value.charAt(start));
  const offset = (touchesNext ? first?.start : undefined) ?? last?.end ?? first?.start;
  return offset === undefined ? scalar.span : { start: offset, end: offset };
}

/** Where two of the value's visible characters are written, by their numbers. */
function visibleCharacters(
  { text, span, style }: ScalarSource,
  one: number,
  other: number,
): [Span | undefined, Span | undefined] {
  const quote = style === 'double' || style === 'single' ? 1 : 0;
  let offset =
    style === 'block' ? text.indexOf('\n', span.start) + 1 || span.end : span.start + quote;
  const found: [Span | undefined, Span | undefined] = [undefined, undefined];
  for (let count = 0; offset < span.end - quote && (count <= one || count <= other);) {
    const character = text.charAt(offset);
    const escape = style === 'double' && character === '\\' ? readEscape(text, offset) : undefined;
    const end = offset + (escape?.length ?? (style === 'single' && character === "'" ? 2 : 1));
    const next = count + (escape?.units ?? (isBlank(character) ? 0 : 1));
    if (count <= one && one < next) found[0] = { start: offset, end };
    if (count <= other && other < next) found[1] = { start: offset, end };
    count = next;
    offset = end;
  }
  return found;
}

/** How long an escape is in the file, and how many visible UTF-16 units it stands for. */
function readEscape(text: string, offset: number): { length: number; units: number } {
  const letter = text.charAt(offset + 1);
  const digits = HEX_DIGITS[letter];
  if (!digits) return { length: 2, units: BLANK_ESCAPES.includes(letter) ? 0 : 1 };
  const decoded = String.fromCodePoint(parseInt(text.slice(offset + 2, offset + 2 + digits), 16));
  return { length: 2 + digits, units: isBlank(decoded) ? 0 : decoded.length };
}
