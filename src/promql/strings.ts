import { SyntaxFault } from '../source/findings/diagnostic.js';

const SIMPLE_ESCAPES: Record<string, string> = {
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '\\': '\\',
};
const ESCAPE =
  /\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[0-3][0-7]{2}|[^])/g;

/** The value of a string literal that starts at `offset`. PromQL follows Go: an unknown escape is an error. */
export function unquote(literal: string, offset: number): string {
  const quote = literal.charAt(0);
  const body = literal.slice(1, -1);
  if (quote === '`' || (literal.length > 1 && literal.endsWith(quote) && !body.includes('\\'))) {
    return body;
  }
  if (literal.length < 2 || !literal.replace(ESCAPE, '_').endsWith(quote)) {
    throw new SyntaxFault(
      { start: offset, end: offset + literal.length },
      'This string is not closed.',
      `End it with ${quote}.`,
    );
  }
  return body.replace(ESCAPE, (escape, code: string, index: number) => {
    if (code.length > 1) {
      return String.fromCodePoint(
        /^\d/.test(code) ? parseInt(code, 8) : parseInt(code.slice(1), 16),
      );
    }
    const character = code === quote ? quote : SIMPLE_ESCAPES[code];
    if (character !== undefined) return character;
    const start = offset + 1 + index;
    const help = `Double the backslash (\\${escape}), or put the string in backticks.`;
    throw new SyntaxFault(
      { start, end: start + escape.length },
      `${escape} is not an escape in a PromQL string.`,
      help,
    );
  });
}

/** Text made safe to stand between `quote`s. Backticks have no escapes, so one in the text cannot be kept. */
export function escapeForQuotes(text: string, quote: string): string | undefined {
  if (quote === '`') return text.includes('`') ? undefined : text;
  return text.replaceAll('\\', '\\\\').replaceAll(quote, `\\${quote}`).replaceAll('\n', '\\n');
}

export const quoted = (text: string): string => `"${escapeForQuotes(text, '"')}"`;

/** A matcher for any label name, quoting those that the classic syntax does not allow. */
export function matcherText(label: string, operator: string, value: string): string {
  return `${/^[a-zA-Z_]\w*$/.test(label) ? label : quoted(label)}${operator}${quoted(value)}`;
}

export const equalityMatchers = (labels: Record<string, string>): string[] =>
  Object.entries(labels).map(([label, value]) => matcherText(label, '=', value));

export function selectorText(metric: string | undefined, matchers: string[] = []): string {
  const isPlain = metric !== undefined && /^[a-zA-Z_:][\w:]*$/.test(metric);
  if (isPlain) return matchers.length > 0 ? `${metric}{${matchers.join(', ')}}` : metric;
  return `{${[...(metric === undefined ? [] : [matcherText('__name__', '=', metric)]), ...matchers].join(', ')}}`;
}
