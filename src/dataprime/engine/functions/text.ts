import { LIMITS, overLimit } from '../environment.js';
import { phraseFinder } from '../text-search.js';
import type { Pattern, Value } from '../values.js';

/** Positions and lengths count characters, not UTF-16 units. */
const characters = (text: string): string[] => [...text];

function padded(
  text: string,
  count: number,
  fill: string,
  join: (padding: string) => string,
): string | null {
  const length = characters(text).length;
  if (count > LIMITS.valueLength) throw overLimit(`${LIMITS.valueLength} characters in one value`);
  if (count < 0 || characters(fill).length !== 1) return null;
  return length >= count
    ? characters(text).slice(0, count).join('')
    : join(fill.repeat(count - length));
}

export function splitBy(text: string, delimiter: string | Pattern): string[] {
  if (typeof delimiter !== 'string') return delimiter.regex.split(text, -1);
  return delimiter === '' ? characters(text) : text.split(delimiter);
}

function orNull(convert: (text: string) => string): (text: string) => string | null {
  return (text) => {
    try {
      return convert(text);
    } catch {
      return null;
    }
  };
}

export const TEXT_FUNCTIONS = {
  byteLength: (text: string) => Buffer.byteLength(text),
  chr: (code: number) =>
    Number.isInteger(code) && code >= 0 && code <= 0x10ffff ? String.fromCodePoint(code) : null,
  codepoint: (text: string) =>
    characters(text).length === 1 ? (text.codePointAt(0) ?? null) : null,
  concat: (...texts: string[]) => texts.join(''),
  contains: (text: string, part: string) => text.includes(part),
  decodeBase64: (text: string) =>
    /^[\w+/-]*={0,2}$/.test(text) ? Buffer.from(text, 'base64').toString() : null,
  encodeBase64: (text: string) => Buffer.from(text).toString('base64'),
  endsWith: (text: string, suffix: string) => text.endsWith(suffix),
  indexOf: (text: string, part: string) =>
    text.includes(part) ? characters(text.slice(0, text.indexOf(part))).length : -1,
  length: (text: string) => characters(text).length,
  ltrim: (text: string) => text.trimStart(),
  matches: (text: string, { regex }: Pattern) => regex.test(text),
  padLeft: (text: string, count: number, fill: string) =>
    padded(text, count, fill, (padding) => padding + text),
  padRight: (text: string, count: number, fill: string) =>
    padded(text, count, fill, (padding) => text + padding),
  regexpSplitParts: (text: string, delimiter: Pattern, index: number) =>
    splitBy(text, delimiter)[index - 1] ?? null,
  rtrim: (text: string) => text.trimEnd(),
  splitParts: (text: string, delimiter: string, index: number) =>
    splitBy(text, delimiter)[index - 1] ?? null,
  startsWith: (text: string, prefix: string) => text.startsWith(prefix),
  substr: (text: string, from: number, length = Infinity) =>
    characters(text).slice(from).slice(0, Math.max(0, length)).join(''),
  textSearch: (target: Value, phrase: string) => phraseFinder(phrase)(target),
  toLowerCase: (text: string) => text.toLowerCase(),
  toUpperCase: (text: string) => text.toUpperCase(),
  trim: (text: string) => text.trim(),
  urlDecode: orNull(decodeURIComponent),
  urlEncode: orNull(encodeURIComponent),
  isUuid: (text: string) => /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text),
};
