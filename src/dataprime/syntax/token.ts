import type { Word } from '../ast.js';

export interface Token extends Word {
  kind: 'word' | 'root' | 'number' | 'string' | 'symbol' | 'end';
}

const BLANK = /(?:\s+|(?:#|\/\/).*|\/\*[^]*?\*\/)*/y;
const TOKENS: { kind: Token['kind']; pattern: RegExp }[] = [
  { kind: 'word', pattern: /[\p{L}_][\p{L}\p{N}_]*/uy },
  { kind: 'root', pattern: /\$\w+/y },
  // Letters that follow belong to it, so that `1h30m` and `5min` are each judged whole.
  { kind: 'number', pattern: /\d+(?:\.\d+)?(?:e[+-]\d+|\w*)/y },
  { kind: 'string', pattern: /'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"/y },
  { kind: 'symbol', pattern: /[=!]==|\(\||\|[|)]|&&|[=!<>~]=|[=!~]~|<>|[-=]>|\/\*|[^]/uy },
];

/** The first token at or after an offset, past white space and comments. */
export function tokenAt(text: string, from: number): Token {
  BLANK.lastIndex = from;
  const start = BLANK.test(text) ? BLANK.lastIndex : from;
  for (const { kind, pattern } of TOKENS) {
    pattern.lastIndex = start;
    if (pattern.test(text)) {
      return {
        kind,
        text: text.slice(start, pattern.lastIndex),
        start,
        end: pattern.lastIndex,
      };
    }
  }
  return { kind: 'end', text: '', start, end: start };
}
