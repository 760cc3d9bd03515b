import { SyntaxFault } from '../source/findings/diagnostic.js';
import { Report } from './analysis/context.js';
import { expectType } from './analysis/expressions.js';
import { scopeOf } from './analysis/scope.js';
import { childrenOf, COMPARISONS, nodesOf, type Expression } from './ast.js';
import { keypathText } from './keypath.js';
import { parseWith, type Parsed } from './parse.js';
import { expression } from './syntax/expressions.js';

const FUNCTIONS = ['startsWith', 'endsWith', 'contains', 'matches', 'in'];
const STANDARD_FIELDS = ['$m.timestamp', '$m.severity', '$l.applicationname', '$l.subsystemname'];
const KINDS = [
  'string',
  'number',
  'bool',
  'null',
  'regex',
  'timestamp',
  'severity',
  'field',
  'cast',
  'call',
  'unary',
  'binary',
];
const POLICY_LIMITS = { expressions: 150, depth: 20 };

export const isDpxl = (text: string): boolean => /^\s*<v\d+>/.test(text);

/** Checks DPXL, the subset that TCO policies and scopes use: `<v1> condition`. It never throws. */
export function analyzeDpxl(text: string): Parsed<Expression> {
  const parsed = parseWith(text, (cursor) => {
    if (!cursor.match(/<v1>/y)) {
      throw new SyntaxFault(cursor.peek(), 'DPXL starts with <v1>.', 'Write <v1> condition.');
    }
    const condition = expression(cursor);
    if (cursor.at('|')) {
      throw new SyntaxFault(
        cursor.peek(),
        'DPXL is one condition, with no stages.',
        'Join conditions with && and ||.',
      );
    }
    return condition;
  });
  const { root } = parsed;
  if (!root) return parsed;
  const report = new Report(text);
  expectType(root, 'bool', 'DPXL', { report, scope: scopeOf('logs'), place: 'row' });
  const nodes = nodesOf(root);
  for (const node of nodes) checkSubset(node, report);
  if (
    nodes.filter((node) => node.kind === 'binary' || node.kind === 'call').length >
      POLICY_LIMITS.expressions ||
    depthOf(root) > POLICY_LIMITS.depth
  ) {
    report.warning(
      'arguments',
      root,
      `A TCO policy allows ${POLICY_LIMITS.expressions} expressions, ${POLICY_LIMITS.depth} deep.`,
      'Use in() for a list of values.',
    );
  }
  return { ...parsed, diagnostics: [...parsed.diagnostics, ...report.diagnostics] };
}

/** A chain of one operator counts as one level. */
function depthOf(node: Expression): number {
  const continues = (child: Expression): boolean =>
    node.kind === 'binary' && child.kind === 'binary' && child.operator.text === node.operator.text;
  return childrenOf(node).reduce(
    (deepest, child) => Math.max(deepest, depthOf(child) + (continues(child) ? 0 : 1)),
    0,
  );
}

function checkSubset(node: Expression, report: Report): void {
  const isUntyped = (each: Expression | undefined): boolean =>
    each?.kind === 'field' && each.root === '$d';
  const operator = node.kind === 'binary' ? node.operator.text : undefined;
  if (node.kind === 'call' && !FUNCTIONS.includes(node.name.text)) {
    report.error(
      'unknown-name',
      node.name,
      `DPXL has no function "${node.name.text}".`,
      `It has ${FUNCTIONS.join(', ')}.`,
    );
  } else if (node.kind === 'call' && node.name.text === 'in' && isUntyped(node.args[0]?.value)) {
    report.error(
      'type',
      node,
      'DPXL needs a cast before in().',
      "Write field:string.in('a', 'b').",
    );
  } else if (
    node.kind === 'binary' &&
    COMPARISONS.has(node.operator.text) &&
    isUntyped(node.left) &&
    isUntyped(node.right)
  ) {
    report.error('type', node, 'DPXL needs a cast to compare two fields.', 'Write a:string == b.');
  } else if (
    node.kind === 'field' &&
    node.root !== '$d' &&
    !STANDARD_FIELDS.includes(keypathText(node))
  ) {
    report.warning(
      'standard-field',
      node,
      'DPXL may not know this field.',
      `It knows ${STANDARD_FIELDS.join(', ')} and all of $d.`,
    );
  } else if (
    !KINDS.includes(node.kind) ||
    (operator && !COMPARISONS.has(operator) && operator !== '&&' && operator !== '||')
  ) {
    report.warning(
      'unconfirmed',
      node,
      'This may not be part of DPXL.',
      'Keep to comparisons, &&, || and !.',
    );
  }
}
