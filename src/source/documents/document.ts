import { editFor, type Written } from './edit.js';
import { NOT_UTF8, SAVE_AS_UTF8 } from '../files/encoding.js';
import { FindingsError } from '../findings/errors.js';
import { toFinding, type Fix, type Span, type Target, type Change } from '../findings/finding.js';
import {
  childPointer,
  parentPointer,
  segmentsOf,
  valueAt,
  type Pointer,
} from '../../util/pointer.js';
import type { TextFile } from '../files/text-file.js';

/** One parsed JSON or YAML value, and the way back to its text. */
export interface Document {
  file: TextFile;
  value: unknown;
  /** For a pointer that leads nowhere, the span of its nearest ancestor. A camelCase key also finds its snake_case. */
  spanOf(pointer: Pointer, target?: Target): Span;
  /** How the member at a pointer is written; undefined if there is none. */
  written(pointer: Pointer): Pick<Written, 'scalar' | 'inFlow'> | undefined;
}

export function fixIn(document: Document, pointer: Pointer, change: Change): Fix | undefined {
  const { file } = document;
  const written = document.written(pointer);
  if ('fill' in change) {
    if (written) return fixIn(document, pointer, { value: change.fill });
    const key = segmentsOf(pointer).at(-1) ?? '';
    const sibling = childPointer(parentPointer(pointer), change.sibling);
    return fixIn(document, sibling, { before: [key, change.fill] });
  }
  const edit =
    written &&
    editFor({ ...written, file, spanOf: (target) => document.spanOf(pointer, target) }, change);
  return edit && file.fix(edit);
}

export function syntaxError(
  file: TextFile,
  span: Span,
  message: string,
  help: string,
): FindingsError {
  const problem = { rule: 'file/syntax', level: 'error', pointer: '', message, help } as const;
  return new FindingsError([toFinding(problem, () => file.place(span))]);
}

export function garbledError(file: TextFile): FindingsError {
  const start = file.garbledAt ?? 0;
  return syntaxError(file, { start, end: start + 1 }, NOT_UTF8, SAVE_AS_UTF8);
}

/** For an unknown key that is really the rest of a value, or a key and its value in one, inside `{ }`. */
export function cutOffHelp(document: Document, pointer: Pointer): string | undefined {
  if (valueAt(document.value, pointer) !== null || !document.written(pointer)?.inFlow) {
    return undefined;
  }
  const [, key, value] = /^(\w+):(\S.*)$/.exec(segmentsOf(pointer).at(-1) ?? '') ?? [];
  return key
    ? `Put a space after the colon: "${key}: ${value}". If this is part of the value before it, put that in quotes.`
    : 'Inside { }, a comma ends a value; put the text in quotes.';
}

export function repeatedKeyError(
  file: TextFile,
  key: string,
  first: Span,
  second: Span,
): FindingsError {
  const { line, column } = file.place(first);
  const message = `The key "${key}" is repeated; it is first set at line ${line}, column ${column}.`;
  return syntaxError(file, second, message, 'Keep one of the two.');
}

/** The part of a document under `root`, as a document of its own. */
export function subDocument(document: Document, root: Pointer, value: unknown): Document {
  return {
    file: document.file,
    value,
    spanOf: (pointer, target) => document.spanOf(root + pointer, target),
    written: (pointer) => document.written(root + pointer),
  };
}
