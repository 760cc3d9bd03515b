import { replacing, SyntaxFault } from '../source/findings/diagnostic.js';
import type { Span } from '../source/findings/finding.js';

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };
const LEXEME =
  /"(?:[^"\\\n]|\\[^])*"?|'(?:[^'\\\n]|\\[^])*'?|`[^`]*`?|#.*|[\w:.]+|[=!]~|[=!<>]=|&&|\|\||<>|\S/g;

interface Lexeme extends Span {
  text: string;
}

/** The grammar says only where it gave up. This says why, from the text around that place. */
export function explainSyntaxError(query: string, masked: string, offset: number): SyntaxFault {
  const lexemes = [...masked.matchAll(LEXEME)]
    .filter(([text]) => !text.startsWith('#'))
    .map(({ 0: text, index }): Lexeme => ({ text, start: index, end: index + text.length }));
  if (/^\s*source\s+\w/.test(query)) {
    return new SyntaxFault(
      lexemes[0] ?? { start: 0, end: 0 },
      'This is DataPrime, not PromQL.',
      'Make it a DataPrime query.',
    );
  }
  const habit = habitIn(lexemes, query) ?? bracketFault(lexemes);
  if (habit) return habit;
  const culprit = lexemes.find(({ end }) => end > offset);
  if (culprit) {
    return new SyntaxFault(
      culprit,
      `PromQL does not expect ${query.slice(culprit.start, culprit.end)} here.`,
      'Look for a missing operator, comma or value just before it.',
    );
  }
  const last = lexemes.at(-1) ?? { start: 0, end: 0 };
  return new SyntaxFault(
    last,
    'The query ends before it is complete.',
    'Finish the expression, or remove its last part.',
  );
}

function habitIn(lexemes: Lexeme[], query: string): SyntaxFault | undefined {
  let inside: string | undefined;
  for (const [index, lexeme] of lexemes.entries()) {
    const { text } = lexeme;
    const next = lexemes[index + 1];
    const swap = (right: string, message: string): SyntaxFault =>
      new SyntaxFault(lexeme, message, `Write ${right}.`, replacing(lexeme, right));
    if ('{[}]'.includes(text)) inside = text in CLOSERS ? text : undefined;
    if (/^["'`]/.test(text) && (text.length < 2 || !text.endsWith(text.charAt(0)))) {
      return new SyntaxFault(
        lexeme,
        'This string is not closed.',
        `End it with ${text.charAt(0)}.`,
      );
    }
    if (/^[‘’“”]$/.test(text)) {
      return new SyntaxFault(
        lexeme,
        'This is a typographic quote.',
        'Write strings in plain quotes: "text".',
      );
    }
    if (text === '<>') return swap('!=', 'PromQL has no <>.');
    if (inside === '{') {
      if (text === '==') return swap('=', 'A matcher has one =.');
      if (/^(&&|and)$/i.test(text) && /^["']/.test(lexemes[index - 1]?.text ?? '')) {
        return new SyntaxFault(lexeme, 'Matchers are joined by commas.', 'Write {a="x", b="y"}.');
      }
      if (/^[<>]=?$/.test(text)) {
        return new SyntaxFault(
          lexeme,
          'A label is text, and cannot be ordered.',
          'Use a regex: status=~"5..".',
        );
      }
      if (/^(=|!=|=~|!~)$/.test(text) && next && /^[\w/]/.test(next.text)) {
        return new SyntaxFault(
          next,
          "A matcher's value goes in quotes.",
          `Write "${/^[^,}\s]*/.exec(query.slice(next.start))?.[0]}".`,
        );
      }
    } else if (inside === '[') {
      if (
        /^\d/.test(text) &&
        !/^((\d+(ms|[smhdwy]))*|\d+)(:((\d+(ms|[smhdwy]))*|\d+))?$/.test(text)
      ) {
        return new SyntaxFault(
          lexeme,
          `${text} is not a duration.`,
          'Write whole numbers with the units ms, s, m, h, d, w or y, as in 1h30m.',
        );
      }
    } else if (text === '&&' || text === '||') {
      return swap(text === '&&' ? 'and' : 'or', `PromQL has no ${text}.`);
    } else if (text === '=') {
      return new SyntaxFault(
        lexeme,
        'Outside braces, a comparison is ==.',
        'Write metric == 1, or metric{label="value"}.',
      );
    } else if (/^(by|without)$/i.test(text) && next?.text !== '(') {
      return new SyntaxFault(
        lexeme,
        `The labels after ${text} go in brackets.`,
        `Write sum ${text} (label) (...).`,
      );
    }
  }
  return undefined;
}

function bracketFault(lexemes: Lexeme[]): SyntaxFault | undefined {
  const open: Lexeme[] = [];
  for (const lexeme of lexemes) {
    if (Object.hasOwn(CLOSERS, lexeme.text)) open.push(lexeme);
    if (!')]}'.includes(lexeme.text)) continue;
    const opener = open.at(-1);
    if (!open.some(({ text }) => CLOSERS[text] === lexeme.text)) {
      return new SyntaxFault(
        lexeme,
        `This ${lexeme.text} closes nothing.`,
        'Remove it, or open it earlier.',
      );
    }
    if (opener && CLOSERS[opener.text] !== lexeme.text) break;
    open.pop();
  }
  const unclosed = open.at(-1);
  return (
    unclosed &&
    new SyntaxFault(
      unclosed,
      `This ${unclosed.text} is not closed.`,
      `Add the missing ${CLOSERS[unclosed.text]}.`,
    )
  );
}
