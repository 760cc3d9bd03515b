import type { Span } from '../source/finding.js';

/** Why a query cannot be read. It is thrown inside the parser and returned by it. */
export class SyntaxFault extends Error {
  constructor(
    readonly span: Span,
    message: string,
    readonly help?: string,
  ) {
    super(message);
  }
}
