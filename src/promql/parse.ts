import { requireWithinLength, SyntaxFault } from '../source/findings/diagnostic.js';
import type { Expression } from './ast.js';
import { operandsOf } from './grammar.js';
import { scan, type VariableUse } from './scan.js';
import { shapeOf } from './shape.js';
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
    const shape = shapeOf(text);
    const { excess, tree } = shape;
    variables = [...shape.variables];
    if (excess) throw excess;
    if (typeof tree === 'number') throw explainSyntaxError(text, scan(text).masked, tree);
    return { variables, root: new TreeReader(text, variables).expression(operandsOf(tree)[0]) };
  } catch (fault) {
    if (fault instanceof SyntaxFault) return { variables, fault };
    throw fault;
  }
}
