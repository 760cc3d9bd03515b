import { garbledError, type Document } from './document.js';
import { parseJsonDocument } from './json-document.js';
import { LimitError, LIMITS } from '../files/limits.js';
import type { TextFile } from '../files/text-file.js';

/** A shorter text cannot hold too many values or too long a string, so it is not scanned. */
const SURELY_SMALL = Math.min(2 * LIMITS.jsonValues.most, LIMITS.textLength.most);

/** Reads a user's JSON, or throws a LimitError. */
export function parseJsonWithinLimits(file: TextFile): Document {
  if (file.garbledAt !== undefined) throw garbledError(file);
  if (file.text.length > SURELY_SMALL) requireWithinLimits(file);
  try {
    const document = parseJsonDocument(file);
    if (isDeeperThan(LIMITS.depth.most, document.value)) requireWithinLimits(file);
    return document;
  } catch (error) {
    // The parser recurses, so absurd nesting ends as a stack overflow.
    if (error instanceof RangeError) requireWithinLimits(file);
    throw error;
  }
}

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  if (levels === 0) return true;
  if (Array.isArray(value)) return value.some((item) => isDeeperThan(levels - 1, item));
  for (const key in value) {
    if (isDeeperThan(levels - 1, (value as Record<string, unknown>)[key])) return true;
  }
  return false;
}

/** Measures the text without building anything from it. The text may be broken. */
function requireWithinLimits(file: TextFile): void {
  const { text } = file;
  const marks = /["[\]{}]|\/[/*]|[^\s"[\]{}/,:]+|,(?=\s*,)|:/g;
  let depth = 0;
  let values = 0;
  let previous = '';
  for (let match; (match = marks.exec(text)); previous = match[0]) {
    const { 0: mark, index } = match;
    if (mark === '//' || mark === '/*') {
      // A comment costs the parser as much as a value.
      values++;
      const end = text.indexOf(mark === '//' ? '\n' : '*/', index + 2);
      marks.lastIndex = end < 0 ? text.length : end + mark.lastIndexOf('*') + 1;
    } else if (mark === ':' && previous === '"') {
      // That string was a key.
      values--;
    } else if (mark === ']' || mark === '}') {
      if (depth > 0) depth--;
      else values++;
    } else {
      values++;
      if (mark === '"') marks.lastIndex = endOfString(text, index);
      if (marks.lastIndex - index - 2 > LIMITS.textLength.most) {
        throw new LimitError(file, LIMITS.textLength, index);
      }
      if ((mark === '[' || mark === '{') && ++depth > LIMITS.depth.most) {
        throw new LimitError(file, LIMITS.depth, index);
      }
    }
    if (values > LIMITS.jsonValues.most) throw new LimitError(file, LIMITS.jsonValues, index);
  }
}

function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"' && text[at] !== '\n') at += text[at] === '\\' ? 2 : 1;
  return at + 1;
}
