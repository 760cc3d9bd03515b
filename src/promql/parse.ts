import type { Tree } from '@lezer/common';
import { parser } from '@prometheus-io/lezer-promql';
import type { Span } from '../source/finding.js';
import type { Expression } from './ast.js';
import { SyntaxFault } from '../source/diagnostic.js';
import { scan, type VariableUse } from './scan.js';
import { TreeReader } from './tree-reader.js';

export const MAX_LENGTH = 100_000;

export interface ParsedPromql {
  /** Absent when the query cannot be read. */
  root?: Expression;
  fault?: SyntaxFault;
  variables: VariableUse[];
}

/** Parses PromQL that may hold dashboard variables. It never throws. */
export function parsePromql(text: string): ParsedPromql {
  if (text.length > MAX_LENGTH) {
    const message = `The query is longer than the limit of ${MAX_LENGTH} characters.`;
    return { variables: [], fault: new SyntaxFault({ start: 0, end: 1 }, message) };
  }
  const { masked, variables } = scan(text);
  const tree = parser.parse(masked);
  const error = firstError(tree);
  if (error) return { variables, fault: new SyntaxFault(error, 'This is not valid PromQL.') };
  try {
    return { variables, root: new TreeReader(text, variables).expression(tree.topNode.getChild('Expr')) };
  } catch (fault) {
    if (fault instanceof SyntaxFault) return { variables, fault };
    throw fault;
  }
}

function firstError(tree: Tree): Span | undefined {
  const cursor = tree.cursor();
  while (cursor.next()) if (cursor.type.isError) return { start: cursor.from, end: cursor.to };
  return undefined;
}
