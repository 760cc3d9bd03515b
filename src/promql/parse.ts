import type { Tree } from '@lezer/common';
import { parser } from '@prometheus-io/lezer-promql';
import { requireWithinLength, SyntaxFault } from '../source/diagnostic.js';
import type { Expression } from './ast.js';
import { scan, type VariableUse } from './scan.js';
import { explainSyntaxError } from './syntax-errors.js';
import { TreeReader } from './tree-reader.js';

export interface ParsedPromql {
  /** Absent when the query cannot be read. */
  root?: Expression;
  fault?: SyntaxFault;
  variables: VariableUse[];
}

/** Parses PromQL that may hold dashboard variables. It never throws. */
export function parsePromql(text: string): ParsedPromql {
  let variables: VariableUse[] = [];
  try {
    requireWithinLength(text);
    const scanned = scan(text);
    variables = scanned.variables;
    if (scanned.excess) throw scanned.excess;
    const tree = parser.parse(scanned.masked);
    const error = firstError(tree);
    if (error !== undefined) throw explainSyntaxError(text, scanned.masked, error);
    return { variables, root: new TreeReader(text, variables).expression(tree.topNode.getChild('Expr')) };
  } catch (fault) {
    if (fault instanceof SyntaxFault) return { variables, fault };
    throw fault;
  }
}

function firstError(tree: Tree): number | undefined {
  const cursor = tree.cursor();
  while (cursor.next()) if (cursor.type.isError) return cursor.from;
  return undefined;
}
