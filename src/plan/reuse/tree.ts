import type { Document } from '../../source/documents/document.js';
import { FindingsError } from '../../source/findings/errors.js';
import { packagePath } from '../../util/package.js';
import { toFinding, type Place, type Span, type Target } from '../../source/findings/finding.js';
import { segmentsOf, valueAt, type Pointer } from '../../util/pointer.js';

export interface Spot {
  document: Document;
  pointer: Pointer;
}

/** Where a part of an expanded plan was written. */
export interface Origin extends Spot {
  /** Each `use` that led here, the outermost first. */
  uses: Spot[];
  /** Set for a string in which parameters were replaced. */
  originalSpan?: (span: Span) => Span;
}

export type Scalar = string | number | boolean | null;

/** A value of a plan, with its origin. */
export interface Node {
  value: Scalar | Node[] | Map<string, Node>;
  origin: Origin;
  /** Whether `--set` gave the value, and not the plan's author. */
  isSet?: boolean;
}

export const RECIPES = packagePath('templates/recipes');

export function plain({ value }: Node): unknown {
  if (Array.isArray(value)) return value.map(plain);
  return value instanceof Map
    ? Object.fromEntries([...value].map(([key, member]) => [key, plain(member)]))
    : value;
}

export function memberOf(node: Node | undefined, key: string): Node | undefined {
  if (node?.value instanceof Map) return node.value.get(key);
  return Array.isArray(node?.value) ? node.value[Number(key)] : undefined;
}

export function itemsOf(node: Node | undefined): Node[] {
  if (!node || node.value === null) return [];
  return Array.isArray(node.value) ? node.value : [node];
}

/** The node at a pointer, or its nearest ancestor. */
export function nodeAt(root: Node, pointer: Pointer): { node: Node; isExact: boolean } {
  let node = root;
  for (const segment of segmentsOf(pointer)) {
    const member = memberOf(node, segment);
    if (!member) return { node, isExact: false };
    node = member;
  }
  return { node, isExact: true };
}

/** A scalar as it was written, so that the version 1.10 does not become 1.1. */
export function textOf({ value, origin: { document, pointer } }: Node): string | undefined {
  if (typeof value === 'object') return undefined;
  if (typeof value === 'string' || !Object.is(valueAt(document.value, pointer), value))
    return String(value);
  const { start, end } = document.spanOf(pointer);
  return document.file.text.slice(start, end);
}

/** Inside a recipe there are several places. The first is the innermost one that is the user's to change. */
export function placeOf({ document, pointer, uses, originalSpan }: Origin, target?: Target): Place {
  const own = document.file.place(
    document.spanOf(
      pointer,
      typeof target === 'object' && originalSpan ? originalSpan(target) : target,
    ),
  );
  const places = [
    own,
    ...uses.map((use) => use.document.file.place(use.document.spanOf(use.pointer))).reverse(),
  ];
  const first = places.find(({ file }) => !file.startsWith(RECIPES)) ?? own;
  return uses.length > 0 ? { ...first, related: places.filter((place) => place !== first) } : own;
}

export function refusal(
  origin: Origin,
  message: string,
  help?: string,
  target?: Target,
): FindingsError {
  return new FindingsError([
    toFinding(
      { rule: 'plan/invalid', level: 'error', pointer: origin.pointer, message, help },
      () => placeOf(origin, target),
    ),
  ]);
}
