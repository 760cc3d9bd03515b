import { getNodeValue, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser';
import { repeatedKeyError, syntaxError, type Document } from './document.js';
import type { Span, Target } from './finding.js';
import { isObject, tryParseJson } from './json.js';
import { segmentsOf, type Pointer } from './pointer.js';
import { spanInScalar } from './scalar-offsets.js';
import type { TextFile } from './text-file.js';
import { camelCase } from './words.js';

const SYNTAX_FAULTS: Record<string, string> = {
  InvalidSymbol: 'this is not a JSON value; text and keys go in double quotes',
  PropertyNameExpected: 'a key in double quotes should come here',
  ValueExpected: 'a value should come here',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing before this',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is more text after the end of the value',
  UnexpectedEndOfString: 'this string is not closed on its line',
  InvalidEscapeCharacter: 'this string has a bad escape; write a backslash as \\\\',
  InvalidCharacter: 'this string holds a raw control character; write a tab as \\t',
};

const STRING_OR_KEY = /"[^"\\]*(?:\\.[^"\\]*)*"\s*(:)?/g;

/** Reads JSON, with comments and trailing commas allowed. The position tree is built only when it is needed. */
export function parseJsonDocument(file: TextFile): Document {
  let tree: Node | undefined;
  const root = (): Node => (tree ??= parsePositions(file));
  let value = tryParseJson(file.text);
  if (value === undefined || keysInText(file.text) !== keysInValue(value)) {
    rejectRepeatedKeys(file, root());
    value = JSON.parse(JSON.stringify(getNodeValue(root())));
  }
  return {
    file,
    value,
    spanOf: (pointer, target) => spanOf(file, root(), pointer, target),
    written: (pointer) => written(root(), pointer),
  };
}

function written(root: Node, pointer: Pointer): ReturnType<Document['written']> {
  const node = segmentsOf(pointer).reduce<Node | undefined>(
    (parent, segment) => parent && childOf(parent, segment),
    root,
  );
  return (
    node && {
      inFlow: true,
      scalar: node.type === 'string' ? { value: String(node.value), style: 'double' } : undefined,
    }
  );
}

function parsePositions(file: TextFile): Node {
  const errors: ParseError[] = [];
  const tree = parseTree(file.text, errors, { allowTrailingComma: true });
  const [error] = errors;
  if (tree && !error) return tree;
  const fault = SYNTAX_FAULTS[error ? printParseErrorCode(error.error) : ''] ?? 'this cannot be read';
  throw syntaxError(
    file,
    spanOfNode(error ?? { offset: 0, length: 0 }),
    `Broken JSON: ${fault}.`,
    'Mend the JSON here.',
  );
}

function keysInText(text: string): number {
  let count = 0;
  for (const match of text.matchAll(STRING_OR_KEY)) if (match[1]) count++;
  return count;
}

function keysInValue(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  const children: unknown[] = Object.values(value);
  return children.reduce<number>((count, child) => count + keysInValue(child), isObject(value) ? children.length : 0);
}

function rejectRepeatedKeys(file: TextFile, node: Node): void {
  const seen = new Map<unknown, Node>();
  for (const child of node.children ?? []) {
    const key = child.type === 'property' ? child.children?.[0] : undefined;
    const first = key && seen.get(key.value);
    if (key && first) throw repeatedKeyError(file, String(key.value), spanOfNode(first), spanOfNode(key));
    if (key) seen.set(key.value, key);
    rejectRepeatedKeys(file, child);
  }
}

function spanOf(file: TextFile, root: Node, pointer: Pointer, target?: Target): Span {
  let node = root;
  for (const segment of segmentsOf(pointer)) {
    const child = childOf(node, segment);
    if (!child) return headOf(node);
    node = child;
  }
  if (target === 'key' || node.children) return headOf(node);
  const span = spanOfNode(node);
  if (!target || node.type !== 'string') return span;
  return spanInScalar({ text: file.text, span, style: 'double', value: String(node.value) }, target);
}

function childOf({ type, children = [] }: Node, segment: string): Node | undefined {
  if (type === 'array') return children[Number(segment)];
  const keyOf = (property: Node): string => String(property.children?.[0]?.value);
  const property =
    children.find((each) => keyOf(each) === segment) ?? children.find((each) => camelCase(keyOf(each)) === segment);
  return property?.children?.[1];
}

/** A member's key, or a list item's first character: a whole object is too much to underline. */
function headOf(node: Node): Span {
  const key = node.parent?.type === 'property' ? node.parent.children?.[0] : undefined;
  return spanOfNode(key ?? (node.children ? { offset: node.offset, length: 1 } : node));
}

function spanOfNode({ offset, length }: { offset: number; length: number }): Span {
  return { start: offset, end: offset + length };
}
