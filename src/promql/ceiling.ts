import { metricOf, unwrap, type Binary, type Expression } from './ast.js';
import { extraMatchers, readingOf, unguarded } from './reading.js';
import { BOOLEAN_METRIC } from './units.js';

const WITHIN_OPERAND = /^(avg|min|max|last)(_over_time)?$/;
/** Of these, a part of the series gives no more than all of them do. */
const ADDITIVE = /^(sum|count) [^(]*\((rate|irate|increase)\(/;

/** The most that a query can give, where it is known to lie between 0 and that. */
export function ceilingOf(expression: Expression, text: string): number | undefined {
  const node = unwrap(expression);
  switch (node.kind) {
    case 'selector':
      return BOOLEAN_METRIC.test(metricOf(node)?.text ?? '') ? 1 : undefined;
    case 'subquery':
      return ceilingOf(node.operand, text);
    case 'call':
    case 'aggregation': {
      const [operand] = node.args;
      return operand && WITHIN_OPERAND.test(node.name.text) ? ceilingOf(operand, text) : undefined;
    }
    case 'binary':
      return binaryCeiling(node, text);
    default:
      return undefined;
  }
}

function binaryCeiling(node: Binary, text: string): number | undefined {
  if (node.returnsBool) return 1;
  const [left, right] = [unwrap(node.left), unwrap(node.right)];
  switch (node.operator.text) {
    case '*': {
      const [factor, operand] = factorOf(node);
      const ceiling = operand === node ? undefined : ceilingOf(operand, text);
      return ceiling && ceiling * factor;
    }
    case '-': {
      const ceiling = ceilingOf(right, text);
      return left.kind === 'number' && left.value === ceiling ? ceiling : undefined;
    }
    case '/': {
      const [factor, part] = factorOf(left);
      return !node.matching && isPartOf(part, unguarded(right), text) ? factor : undefined;
    }
    default:
      return undefined;
  }
}

/** `100 * x` as 100 and x. */
function factorOf(node: Expression): [factor: number, operand: Expression] {
  if (node.kind !== 'binary' || node.operator.text !== '*') return [1, node];
  const { left, right } = node;
  if (left.kind === 'number' && left.value > 0) return [left.value, right];
  return right.kind === 'number' && right.value > 0 ? [right.value, left] : [1, node];
}

function isPartOf(numerator: Expression, denominator: Expression, text: string): boolean {
  const [part, whole] = [readingOf(numerator, text), readingOf(denominator, text)];
  if (!part || part.shape !== whole?.shape) return false;
  return ADDITIVE.test(part.shape) && extraMatchers(whole, part).length === 0;
}
