import { parser } from '@prometheus-io/lezer-promql';
import type { Span } from '../source/findings/finding.js';
import { STRING } from './scan.js';

/** A node of the Lezer tree, as a plain object. Lezer's own make a cursor for every look at a child. */
export interface GrammarNode extends Span {
  name: string;
  isExpression: boolean;
  /** Without comments. */
  children: GrammarNode[];
}

export const childOf = (node: GrammarNode | undefined, name: string): GrammarNode | undefined =>
  node?.children.find((child) => child.name === name);

export const childrenOf = (node: GrammarNode, name: string): GrammarNode[] =>
  node.children.filter((child) => child.name === name);

export const operandsOf = (node: GrammarNode | undefined): GrammarNode[] =>
  node?.children.filter((child) => child.isExpression) ?? [];

const NO_CHILDREN: GrammarNode[] = [];
const IS_EXPRESSION = parser.nodeSet.types.map((type) => type.is('Expr'));

const STRING_OR_COMMENT = new RegExp(`${STRING}|#.*`, 'g');
const PLAIN_STRING = /^"[^\\]*"$/;
const MOST_SHAPES = 500;
const LONGEST_SHAPE = 1000;
const treesByShape = new Map<string, GrammarNode | number>();

/**
 * Parses with Prometheus's own grammar. Gives the tree, or the offset of the first error.
 * A fleet's queries differ mostly inside their strings, of which a tree holds only the place, so they share it.
 */
export function parseGrammar(text: string): GrammarNode | number {
  if (text.length > LONGEST_SHAPE) return treeOf(text);
  const shape = text.replace(STRING_OR_COMMENT, (token) =>
    PLAIN_STRING.test(token) ? `"${'_'.repeat(token.length - 2)}"` : token,
  );
  const tree = treesByShape.get(shape) ?? treeOf(shape);
  if (treesByShape.size >= MOST_SHAPES) treesByShape.clear();
  treesByShape.set(shape, tree);
  return tree;
}

function treeOf(text: string): GrammarNode | number {
  const cursor = parser.parse(text).cursor();
  let error: number | undefined;
  function read(): GrammarNode {
    const { type, from, to } = cursor;
    let children = NO_CHILDREN;
    if (type.isError) error ??= from;
    if (error === undefined && cursor.firstChild()) {
      children = [];
      do if (cursor.name !== 'LineComment') children.push(read());
      while (cursor.nextSibling());
      cursor.parent();
    }
    return {
      name: type.name,
      isExpression: IS_EXPRESSION[type.id] === true,
      start: from,
      end: to,
      children,
    };
  }
  const root = read();
  return error ?? root;
}
