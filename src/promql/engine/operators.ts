import { COMPARISONS, type Binary } from '../ast.js';
import { failure } from './errors.js';

type Operator = (left: number, right: number) => number;

const OPERATORS = new Map<string, Operator>([
  ['+', (a, b) => a + b],
  ['-', (a, b) => a - b],
  ['*', (a, b) => a * b],
  ['/', (a, b) => a / b],
  ['%', (a, b) => a % b],
  // JavaScript gives NaN for these powers of 1 and -1, where IEEE 754 and Prometheus give 1.
  ['^', (a, b) => (a === 1 || (a === -1 && Math.abs(b) === Infinity) ? 1 : a ** b)],
  ['atan2', Math.atan2],
  ['==', (a, b) => Number(a === b)],
  ['!=', (a, b) => Number(a !== b)],
  ['<', (a, b) => Number(a < b)],
  ['<=', (a, b) => Number(a <= b)],
  ['>', (a, b) => Number(a > b)],
  ['>=', (a, b) => Number(a >= b)],
]);

export interface Operation {
  /** A comparison without `bool` gives `kept` where it holds, and undefined where it does not. */
  apply(left: number, right: number, kept: number): number | undefined;
  keepsName: boolean;
}

export function operationOf({ operator: { text }, returnsBool }: Binary): Operation {
  const compute = OPERATORS.get(text);
  if (!compute) throw failure(`${text} does not work on numbers`);
  if (COMPARISONS.has(text) && !returnsBool) {
    return {
      apply: (left, right, kept) => (compute(left, right) ? kept : undefined),
      keepsName: true,
    };
  }
  // Prometheus 2.42 leaves the name on the result of atan2.
  return { apply: compute, keepsName: text === 'atan2' };
}
