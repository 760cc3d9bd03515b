import type { Binary, Expression, Name } from './ast.js';

export type Infix = Pick<Binary, 'operator' | 'returnsBool' | 'matching'>;

export interface Operand {
  signs: Name[];
  value: Expression;
  /** The operator before this operand; the first of a chain has none. */
  infix?: Infix;
}

const LEVELS = [
  ['or'],
  ['and', 'unless'],
  ['==', '!=', '<', '<=', '>', '>=', '</', '>/'],
  ['+', '-'],
  ['*', '/', '%', 'atan2'],
  ['^'],
];
const POWER = LEVELS.length - 1;

/**
 * Groups a flat chain as Prometheus does. The Lezer tree, made for editors, does not:
 * it reads `a + b offset 1h` as `(a + b) offset 1h`, and `-2 ^ 2` as `(-2) ^ 2`.
 */
export function associate(first: Operand, rest: Operand[]): Expression {
  let next = 0;

  function climb({ signs, value }: Operand, minimum: number): Expression {
    const [sign, ...inner] = signs;
    let left = sign ? signed(sign, climb({ signs: inner, value }, POWER)) : value;
    for (let operand = rest[next]; operand?.infix; operand = rest[next]) {
      const { infix } = operand;
      const level = LEVELS.findIndex((operators) => operators.includes(infix.operator.text));
      if (level < minimum) break;
      next++;
      const right = climb(operand, level === POWER ? level : level + 1);
      const { operator, returnsBool, matching } = infix;
      left = {
        kind: 'binary',
        operator,
        returnsBool,
        matching,
        left,
        right,
        start: left.start,
        end: right.end,
      };
    }
    return left;
  }

  return climb(first, 0);
}

function signed(sign: Name, operand: Expression): Expression {
  const span = { start: sign.start, end: operand.end };
  const operator = sign.text === '-' ? '-' : '+';
  if (operand.kind !== 'number') return { kind: 'unary', operator, operand, ...span };
  return { kind: 'number', value: operator === '-' ? -operand.value : operand.value, ...span };
}
