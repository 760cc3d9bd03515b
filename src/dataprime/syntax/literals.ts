import { replacing, spanOf, SyntaxFault } from '../../source/findings/diagnostic.js';
import { parseDuration } from '../../util/duration.js';
import type { Expression } from '../ast.js';
import { stringLiteral } from '../literals.js';
import {
  formatInterval,
  NANOS_PER,
  parseEpochDigits,
  parseInterval,
  parseIsoTimestamp,
} from '../time.js';
import type { Cursor } from './cursor.js';
import type { Token } from './token.js';

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' };
/** A slash inside `[...]` does not end a regex. */
const REGEX = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])*\/[a-z]*|\/(?:[^/\\\n]|\\.)*\/[a-z]*/y;

const BARE_TIMESTAMP = /\d{4}-\d\d-\d\d(?:T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d)?)?/y;

/** An escape that is not known keeps its backslash, as Lucene text inside a string needs. */
export function unescape(body: string, literal = `'"\\`): string {
  return body.replace(/\\(u[\da-fA-F]{4}|[^])/g, (escape, code: string) => {
    if (code.length > 1) return String.fromCharCode(parseInt(code.slice(1), 16));
    return literal.includes(code) ? code : (ESCAPES[code] ?? escape);
  });
}

export function stringValue(cursor: Cursor, token: Token): string {
  const value = unescape(token.text.slice(1, -1));
  if (token.text.startsWith('"')) {
    const fix = value.includes('\\') ? undefined : replacing(token, stringLiteral(value));
    cursor.warn(
      token,
      'Coralogix is known to refuse double quotes, though its docs have them.',
      "Write strings in single quotes: 'text'.",
      fix,
    );
  }
  return value;
}

export function numberOrInterval(cursor: Cursor, token: Token): Expression {
  const { text } = token;
  const span = spanOf(token);
  const value = Number(text);
  if (/^\d+$/.test(text) && !Number.isSafeInteger(value)) {
    return { kind: 'number', value: BigInt(text), ...span };
  }
  if (Number.isFinite(value)) {
    if (!/^\d+(\.\d+)?$/.test(text)) {
      cursor.warn(
        span,
        'This form of number may be refused.',
        'Write plain digits, such as 1000 or 0.5.',
      );
    }
    return { kind: 'number', value, ...span };
  }
  const nanos = parseInterval(text);
  if (nanos !== undefined) return { kind: 'interval', nanos, ...span };

  const seconds = parseDuration(
    text.replace(
      /^(\d+)(sec|min|hour|hr|day|week)[a-z]*$/,
      (_, amount: string, unit: string) => amount + unit.charAt(0),
    ),
  );
  const meant =
    seconds !== undefined && seconds < 1e12
      ? BigInt(Math.round(seconds * 1000)) * NANOS_PER.ms
      : undefined;
  const fix = meant === undefined ? undefined : replacing(span, formatInterval(meant));
  if (meant !== undefined && /^\d+w(\d+[dhms])*$/.test(text)) {
    cursor.warn(span, 'An interval in weeks may be refused.', `Write ${fix?.text}.`, fix);
    return { kind: 'interval', nanos: meant, ...span };
  }
  const help = fix
    ? `Write ${fix.text}.`
    : "The units are d, h, m, s, ms, us and ns. A field that starts with a digit is $d['5xx'].";
  throw new SyntaxFault(
    span,
    `${text} is not an interval: it takes whole numbers, largest unit first.`,
    help,
    fix,
  );
}

export function regexLiteral(cursor: Cursor): Expression {
  const slash = cursor.peek();
  const literal = cursor.match(REGEX);
  if (!literal) {
    throw new SyntaxFault(
      slash,
      'This regex is not closed.',
      'End it with /, and write a slash inside it as \\/.',
    );
  }
  const close = literal.text.lastIndexOf('/');
  const flags = literal.text.slice(close + 1);
  if (flags) {
    cursor.warn(
      literal,
      'Flags after a regex may be refused.',
      'To ignore case, match on field.toLowerCase().',
    );
  }
  return { kind: 'regex', pattern: literal.text.slice(1, close), flags, ...spanOf(literal) };
}

/** What follows `@` when it is digits or a string, which are checked before the query runs. */
export function timestampLiteral(cursor: Cursor, at: Token): Expression {
  const bare = cursor.match(BARE_TIMESTAMP);
  const token: Token = bare ? { ...bare, kind: 'word' } : cursor.next();
  const span = cursor.spanFrom(at);
  const text = token.kind === 'string' ? stringValue(cursor, token) : token.text;
  const parse = token.kind === 'number' ? parseEpochDigits : parseIsoTimestamp;
  const nanos = text === 'now' ? text : parse(text);
  if (nanos === undefined) {
    const help = text.startsWith('now')
      ? "Subtract outside the quotes: @'now' - 1h."
      : "Write @'2025-03-01', @'2025-03-01T08:00:00Z', or @ and 10, 13, 16 or 19 digits.";
    throw new SyntaxFault(span, `${cursor.slice(span)} is not a timestamp.`, help);
  }
  if (bare) {
    const quoted = `@'${text}'`;
    cursor.warn(
      span,
      'A timestamp without quotes may be refused.',
      `Write ${quoted}.`,
      replacing(span, quoted),
    );
  } else if (/ |T\d\d:\d\d(?!:)/.test(text)) {
    cursor.warn(
      span,
      'This form of timestamp may be refused.',
      "Write it like @'2025-03-01T08:00:00Z'.",
    );
  }
  return { kind: 'timestamp', nanos, ...span };
}
