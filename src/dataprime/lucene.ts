import {
  MAX_NESTING,
  requireWithinLength,
  SyntaxFault,
  tooDeep,
  type Diagnostic,
} from '../source/findings/diagnostic.js';
import type { Span } from '../source/findings/finding.js';
import { ANY_REFERENCE } from '../util/variable-references.js';
import type { Word } from './ast.js';
import { lowerCaseOperators, type WrittenClause } from './lucene-operators.js';

export interface Bound {
  value: string;
  inclusive: boolean;
}

/** `field` is absent for a search of the whole row. A term keeps its backslashes, which tell a wildcard from a star. */
export type LuceneNode =
  | { kind: 'group'; clauses: Clause[] }
  | { kind: 'term' | 'phrase' | 'regex'; field?: string; text: string }
  | { kind: 'range'; field?: string; low?: Bound; high?: Bound };

export interface Clause {
  /** How it is joined to the clause before; absent when only a space is between them. */
  joiner?: 'and' | 'or';
  sign?: '+' | '-';
  node: LuceneNode;
}

const FIELD = new RegExp(
  String.raw`(?:${ANY_REFERENCE}|[^\s:=()[\]{}"\\<>/]|\\[^])(?:${ANY_REFERENCE}|[^\s:=()[\]{}"\\<>]|\\[^])*\s*[:=]`,
  'y',
);
const TERM = new RegExp(String.raw`(?:${ANY_REFERENCE}|[^\s()"\\]|\\[^]?)+`, 'y');
const PHRASE = /"(?:[^"\\]|\\[^])*"/y;
const REGEX = /\/(?:[^/\\]|\\[^])*\/(?=[\s)]|$)/y;
const BOUND = String.raw`("[^"]*"|(?:${ANY_REFERENCE}|[^\s\]}])+)`;
const RANGE = new RegExp(String.raw`([[{])\s*${BOUND}\s+TO\s+${BOUND}\s*([\]}])`, 'iy');
const JOINER = /(?:(?:AND|OR)(?=[\s("]|$)|&&|\|\|)/iy;
const SIGN = /NOT(?=[\s("]|$)|[Nn]ot(?=[\s("])|[-+!](?=\S)/y;

export const unescapeLucene = (text: string): string => text.replace(/\\([^])/g, '$1');

/** Reads Lucene as Coralogix writes it, with dashboard variables as terms. It never throws. */
export function parseLucene(text: string): { root?: LuceneNode; diagnostics: Diagnostic[] } {
  try {
    requireWithinLength(text);
    const reader = new LuceneReader(text);
    return { root: reader.whole(), diagnostics: reader.warnings };
  } catch (fault) {
    if (fault instanceof SyntaxFault) return { diagnostics: [fault.toDiagnostic('lucene/syntax')] };
    throw fault;
  }
}

class LuceneReader {
  readonly warnings: Diagnostic[] = [];
  private position = 0;

  constructor(private readonly text: string) {}

  whole(): LuceneNode {
    if (/^\s*source\s+(logs|spans)\b[^:]*\|(?!\|)/.test(this.text)) {
      throw new SyntaxFault(
        this.here(),
        'This is DataPrime, not Lucene.',
        'Make it a DataPrime query.',
      );
    }
    const root = this.group(undefined, 0);
    if (this.position < this.text.length) {
      throw new SyntaxFault(
        this.here(),
        'This bracket closes nothing.',
        'Remove it, or write \\) to search for it.',
      );
    }
    return root;
  }

  private group(field: string | undefined, depth: number): LuceneNode {
    if (depth > MAX_NESTING) throw tooDeep(this.here());
    const clauses: Clause[] = [];
    const written: WrittenClause[] = [];
    while (!this.atEnd()) {
      const first = this.here();
      const before = this.position;
      const joinerWord = this.takeWord(JOINER);
      const joiner = joinerWord?.text;
      const isDangling =
        joiner !== undefined && (clauses.length === 0 || this.atEnd() || this.sees(JOINER));
      if (isDangling && /[a-z]/.test(joiner)) {
        // In lower case it is also an ordinary word.
        this.position = before;
      } else if (isDangling) {
        const span = { start: first.start, end: first.start + joiner.length };
        throw new SyntaxFault(
          span,
          `${joiner} needs something on both sides.`,
          'Add the missing term, or remove it.',
        );
      }
      const signs: Word[] = [];
      for (let sign = this.takeWord(SIGN); sign; sign = this.takeWord(SIGN)) signs.push(sign);
      if (this.atEnd()) {
        throw new SyntaxFault(
          first,
          'Nothing follows this operator.',
          'Add the missing term, or remove it.',
        );
      }
      const isWord = !this.sees(FIELD) && !this.sees(/[("[{<>$]/y);
      written.push({ joiner: isDangling ? undefined : joinerWord, signs, isWord });
      clauses.push({
        joiner: joiner === undefined || isDangling ? undefined : joinerNamed(joiner),
        sign: netSign(signs),
        node: this.clause(field, depth),
      });
    }
    this.warnings.push(...lowerCaseOperators(written));
    return { kind: 'group', clauses };
  }

  private clause(outer: string | undefined, depth: number): LuceneNode {
    const start = this.here().start;
    const named = this.take(FIELD)?.[0];
    if (named === undefined) return this.value(outer, depth);
    const span = { start, end: this.position };
    if (named.endsWith('!=') || (named.endsWith('=') && this.text[this.position] === '=')) {
      this.warn(span, 'Lucene has no == or !=.', 'Write field:value, or NOT field:value.');
    }
    if (this.atEnd() || this.sees(/(?:AND|OR)\s/y)) {
      throw new SyntaxFault(
        span,
        'This field has no value.',
        'Write field:value, or _exists_:field.',
      );
    }
    return this.value(unescapeLucene(named.slice(0, -1).trim()), depth);
  }

  private value(field: string | undefined, depth: number): LuceneNode {
    const open = this.here();
    if (this.take(/\(/y)) {
      const group = this.group(field, depth + 1);
      if (!this.take(/\)/y)) {
        throw new SyntaxFault(open, 'This bracket is not closed.', 'Add the missing ).');
      }
      this.take(/[~^][\d.]*/y);
      return group;
    }
    if (this.sees(/"/y)) {
      const phrase = this.take(PHRASE)?.[0];
      if (phrase === undefined) {
        throw new SyntaxFault(open, 'This phrase is not closed.', 'End it with ".');
      }
      this.take(/[~^][\d.]*/y);
      return { kind: 'phrase', field, text: unescapeLucene(phrase.slice(1, -1)) };
    }
    if (this.sees(/\[|\{(?!\{)/y)) return this.range(field, open);
    const regex = this.take(REGEX)?.[0];
    if (regex) return { kind: 'regex', field, text: regex.slice(1, -1) };
    const comparison = this.take(/[<>]=?/y)?.[0];
    const text = (comparison && this.take(PHRASE)?.[0].slice(1, -1)) ?? this.take(TERM)?.[0];
    if (text === undefined) {
      throw new SyntaxFault(open, 'A value should follow this.', 'Write field:>100.');
    }
    if (/^\/[^/]*$/.test(text)) {
      this.warn(
        open,
        'A / starts a regex, and this one is not closed.',
        'Put the value in double quotes.',
      );
    }
    if (!comparison) return { kind: 'term', field, text };
    return {
      kind: 'range',
      field,
      [comparison.startsWith('>') ? 'low' : 'high']: {
        value: unescapeLucene(text),
        inclusive: comparison.length > 1,
      },
    };
  }

  private range(field: string | undefined, open: Span): LuceneNode {
    const [, left, low = '', high = '', right] = this.take(RANGE) ?? [];
    if (!left) {
      throw new SyntaxFault(
        open,
        'This is not a range.',
        'Write [low TO high]. To search for the bracket itself, use double quotes.',
      );
    }
    const bound = (value: string, inclusive: boolean): Bound | undefined =>
      value === '*'
        ? undefined
        : { value: unescapeLucene(value.replace(/^"(.*)"$/, '$1')), inclusive };
    return {
      kind: 'range',
      field,
      low: bound(low, left === '['),
      high: bound(high, right === ']'),
    };
  }

  private here(): Span {
    while (/\s/.test(this.text.charAt(this.position))) this.position++;
    return { start: this.position, end: this.position + 1 };
  }

  private sees(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.here().start;
    return pattern.exec(this.text);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const match = this.sees(pattern);
    this.position += match?.[0].length ?? 0;
    return match;
  }

  private takeWord(pattern: RegExp): Word | undefined {
    const match = this.take(pattern);
    return match ? { text: match[0], start: match.index, end: this.position } : undefined;
  }

  private atEnd(): boolean {
    return this.sees(/\)|$/y) !== null;
  }

  private warn(span: Span, message: string, help: string): void {
    this.warnings.push({ rule: 'lucene/syntax', level: 'warning', span, message, help });
  }
}

function joinerNamed(written: string): Clause['joiner'] {
  return /^[a&]/i.test(written) ? 'and' : 'or';
}

/** Two negations cancel each other. */
function netSign(signs: Word[]): Clause['sign'] {
  const negations = signs.filter(({ text }) => text !== '+').length;
  if (negations % 2 === 1) return '-';
  return negations < signs.length ? '+' : undefined;
}
