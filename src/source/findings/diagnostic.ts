import type { Level, Span } from './finding.js';
import type { Replacement } from '../../util/span.js';

export type { Replacement };

/** Something seen in a query's text. */
export interface Diagnostic {
  rule: string;
  level: Level;
  span: Span;
  message: string;
  help?: string;
  /** Only where there is one thing that the author can have meant. */
  fix?: Replacement;
}

export const spanOf = ({ start, end }: Span): Span => ({ start, end });

export const replacing = ({ start, end }: Span, text: string): Replacement => ({
  start,
  end,
  text,
});

/** Why a query cannot be read. It is thrown inside a parser and returned by it. */
export class SyntaxFault extends Error {
  constructor(
    readonly span: Span,
    message: string,
    readonly help?: string,
    readonly fix?: Replacement,
  ) {
    super(message);
  }

  toDiagnostic(rule: string): Diagnostic {
    return {
      rule,
      level: 'error',
      span: spanOf(this.span),
      message: this.message,
      help: this.help,
      fix: this.fix,
    };
  }
}

const MAX_QUERY_LENGTH = 100_000;
export const MAX_NESTING = 100;

export function requireWithinLength(query: string): void {
  if (query.length <= MAX_QUERY_LENGTH) return;
  const message = `The query is longer than the limit of ${MAX_QUERY_LENGTH} characters.`;
  throw new SyntaxFault({ start: 0, end: 1 }, message, 'Split it into several.');
}

export const tooDeep = (span: Span): SyntaxFault =>
  new SyntaxFault(
    span,
    `The query nests deeper than the limit of ${MAX_NESTING} levels.`,
    'Flatten it.',
  );
