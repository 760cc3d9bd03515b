import { parser } from '@prometheus-io/lezer-promql';
import type { Span } from '../source/findings/finding.js';

/** A node of the Lezer tree, as a plain object. Lezer's own make a cursor for every look at a child. */
export interface GrammarNode extends Span {
  name: string;
  isExpression: boolean;
  /** Without comments. */
  children: GrammarNode[];
  /** The children that are expressions. */
  operands: GrammarNode[];
}

export const childOf = (node: GrammarNode | undefined, name: string): GrammarNode | undefined =>
  node?.children.find((child) => child.name === name);

export const childrenOf = (node: GrammarNode, name: string): GrammarNode[] =>
  node.children.filter((child) => child.name === name);

export const operandsOf = (node: GrammarNode | undefined): GrammarNode[] =>
  node?.operands ?? NO_CHILDREN;

const NO_CHILDREN: GrammarNode[] = [];
const IS_EXPRESSION = parser.nodeSet.types.map((type) => type.is('Expr'));

/** Parses with Prometheus's own grammar. Gives the tree, or the offset of the first error. */
export function parseGrammar(text: string): GrammarNode | number {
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
      operands: children.filter((child) => child.isExpression),
    };
  }
  const root = read();
  return error ?? root;
}
