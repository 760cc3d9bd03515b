import {
  MAX_NESTING,
  SyntaxFault,
  tooDeep,
  type Diagnostic,
  type Replacement,
} from '../../source/findings/diagnostic.js';
import type { Span } from '../../source/findings/finding.js';
import type { Parameter, Word } from '../ast.js';
import { explainUnexpected } from './foreign.js';
import { tokenAt, type Token } from './token.js';

/** Every later step walks the tree by recursion, so its size is bounded here. */
const MAX_OPERATORS = 500;

/** Reads tokens on demand, because what `/` and a backtick start depends on where the parser is. */
export class Cursor {
  readonly warnings: Diagnostic[] = [];
  readonly parameters: Parameter[] = [];
  /** The end of what has been read. */
  position = 0;
  private ahead: Token | undefined;
  private aheadOf = 0;
  private depth = 0;
  private operators = 0;

  constructor(readonly text: string) {}

  peek(): Token {
    if (!this.ahead || this.aheadOf !== this.position) {
      this.aheadOf = this.position;
      this.ahead = tokenAt(this.text, this.position);
    }
    return this.ahead;
  }

  after(token: Token): Token {
    return tokenAt(this.text, token.end);
  }

  next(): Token {
    const token = this.peek();
    this.position = token.end;
    return token;
  }

  at(...texts: string[]): boolean {
    return texts.includes(this.peek().text);
  }

  take(...texts: string[]): Token | undefined {
    return this.at(...texts) ? this.next() : undefined;
  }

  /** `form` shows how the whole command or expression is written. */
  expect(text: string, form?: string): Token {
    return this.take(text) ?? this.fail(`"${text}"`, form);
  }

  /** Reads by a sticky pattern in place of a token. */
  match(pattern: RegExp, from = this.peek().start): Word | undefined {
    pattern.lastIndex = from;
    const text = pattern.exec(this.text)?.[0];
    if (text === undefined) return undefined;
    this.position = from + text.length;
    return { text, start: from, end: this.position };
  }

  list<T>(read: () => T): T[] {
    const items = [read()];
    while (this.take(',')) items.push(read());
    return items;
  }

  nested<T>(read: () => T): T {
    if (++this.depth > MAX_NESTING) throw tooDeep(this.peek());
    const result = read();
    this.depth--;
    return result;
  }

  /** A stage of the outermost query starts a tree of its own. */
  startStage(): void {
    if (this.depth === 1) this.operators = 0;
  }

  countOperator(span: Span): void {
    if (++this.operators <= MAX_OPERATORS) return;
    const help = 'For a long list of values, use field.in(a, b, c).';
    throw new SyntaxFault(
      span,
      `This stage has more than the limit of ${MAX_OPERATORS} operators.`,
      help,
    );
  }

  spanFrom({ start }: Span): Span {
    return { start, end: this.position };
  }

  slice({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  /** For a form that Coralogix may or may not accept. */
  warn(
    { start, end }: Span,
    message: string,
    help?: string,
    fix?: Replacement,
    rule = 'dataprime/unconfirmed',
  ): void {
    this.warnings.push({ rule, level: 'warning', span: { start, end }, message, help, fix });
  }

  fail(expected: string, form?: string): never {
    const token = this.peek();
    const help = form && `The form is: ${form}`;
    if (token.kind === 'end') {
      const end = this.text.slice(0, this.position).trimEnd().length;
      throw new SyntaxFault(
        { start: end, end },
        `The query ends where ${expected} should come.`,
        help,
      );
    }
    throw (
      explainUnexpected(token, this.text) ??
      new SyntaxFault(token, `Expected ${expected}, not "${token.text}".`, help)
    );
  }
}
