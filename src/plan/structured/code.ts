import type { Span } from '../../source/findings/finding.js';
import type { Pointer } from '../../util/pointer.js';

/** DataPrime text that knows which place in the plan each of its parts came from. */
export interface Code {
  text: string;
  origins: (Span & { pointer: Pointer })[];
  /** It has an operator at the top, so it needs brackets inside another. */
  isCompound?: boolean;
}

/** A plain string is syntax; a user's value comes here only through `values.ts`. */
type Piece = Code | string;

export function joined(pieces: Piece[], separator = ', '): Code {
  const whole: Code = { text: '', origins: [] };
  for (const [index, piece] of pieces.entries()) {
    const { text, origins } = typeof piece === 'string' ? { text: piece, origins: [] } : piece;
    if (index > 0) whole.text += separator;
    const shift = whole.text.length;
    for (const { pointer, start, end } of origins)
      whole.origins.push({ pointer, start: start + shift, end: end + shift });
    whole.text += text;
  }
  return whole;
}

export function code(syntax: TemplateStringsArray, ...pieces: Piece[]): Code {
  return joined(
    syntax.flatMap((text, index) => [text, pieces[index] ?? '']),
    '',
  );
}

export function from(pointer: Pointer, piece: Piece): Code {
  const inner = typeof piece === 'string' ? code`${piece}` : piece;
  return { ...inner, origins: [...inner.origins, { pointer, start: 0, end: inner.text.length }] };
}

export const operand = (piece: Code): Code => (piece.isCompound ? code`(${piece})` : piece);
export const call = (name: string, ...args: Code[]): Code => code`${name}(${joined(args)})`;
export const negated = (condition: Code): Code => code`!${operand(condition)}`;

export function infix(operator: string, ...operands: Code[]): Code {
  const [only] = operands;
  return only && operands.length === 1
    ? only
    : { ...joined(operands.map(operand), ` ${operator} `), isCompound: true };
}

/** Inner parts are listed before those around them, so the first that fits is the narrowest. */
export const originOf = ({ origins }: Code, span: Span): Pointer | undefined =>
  origins.find(({ start, end }) => start <= span.start && span.end <= end)?.pointer;
