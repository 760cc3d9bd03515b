import type { Document } from './document.js';
import type { Span, Target } from '../findings/finding.js';
import { JSON_STRING, JsonIndex, type JsonNode } from './json-index.js';
import { tryParseJson } from '../../util/json.js';
import { asStrictJson } from './lenient-json.js';
import { segmentsOf, type Pointer } from '../../util/pointer.js';
import { spanInScalar } from './scalar-offsets.js';
import type { TextFile } from '../files/text-file.js';

const MEMBER_COLON = /["\s]:/g;
const STRINGS = new RegExp(JSON_STRING, 'g');

/** Reads JSON, with comments and trailing commas allowed. Positions are worked out only when one is asked for. */
export function parseJsonDocument(file: TextFile): Document {
  let value = tryParseJson(file.text);
  let strict = file.text;
  // JSON.parse keeps the last of a repeated key and says nothing.
  if (value === undefined || !hasMembers(strict, membersIn(value))) {
    value = JSON.parse((strict = asStrictJson(file)));
  }
  let built: JsonIndex | undefined;
  const index = (): JsonIndex => (built ??= new JsonIndex(strict));
  return {
    file,
    value,
    spanOf: (pointer, target) => spanOf(file, index(), pointer, target),
    written(pointer) {
      const { node, isExact } = nearest(index(), pointer);
      const text = index().stringAt(node);
      return isExact
        ? {
            inFlow: true,
            scalar: text === undefined ? undefined : { value: text, style: 'double' },
          }
        : undefined;
    },
  };
}

function hasMembers(text: string, count: number): boolean {
  // A member's colon follows a quote or white space. One in a string seldom does, and only then must the strings go.
  return colonsIn(text) === count || colonsIn(text.replace(STRINGS, '""')) === count;
}

function colonsIn(text: string): number {
  let colons = 0;
  while (MEMBER_COLON.test(text)) colons++;
  return colons;
}

function membersIn(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  let count = 0;
  if (Array.isArray(value)) for (const item of value) count += membersIn(item);
  else for (const key in value) count += 1 + membersIn((value as Record<string, unknown>)[key]);
  return count;
}

function nearest(index: JsonIndex, pointer: Pointer): { node: JsonNode; isExact: boolean } {
  let node = index.root;
  for (const segment of segmentsOf(pointer)) {
    const child = index.childOf(node, segment);
    if (!child) return { node, isExact: false };
    node = child;
  }
  return { node, isExact: true };
}

function spanOf({ text }: TextFile, index: JsonIndex, pointer: Pointer, target?: Target): Span {
  const { node, isExact } = nearest(index, pointer);
  const span = { start: node.start, end: node.end };
  // A whole object is too much to underline, so its key or its first character stands for it.
  if (index.isContainer(node)) return node.key ?? { start: node.start, end: node.start + 1 };
  if (!isExact || target === 'key') return node.key ?? span;
  const value = target && index.stringAt(node);
  return target && value !== undefined
    ? spanInScalar({ text, span, style: 'double', value }, target)
    : span;
}
