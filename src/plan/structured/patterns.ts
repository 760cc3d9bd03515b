import { call, from, type Code } from './code.js';
import { mistake, type Node, type Scope } from './nodes.js';
import { literal, variable, variableName } from './values.js';

const ESCAPES: Record<string, string> = { '/': '\\/', '\n': '\\n', '\r': '\\r' };

interface RegexOptions {
  /** Spells out a search, since the frequent tier may match a regex against the whole text. */
  anywhere?: boolean;
  /** What to compile in place of the user's pattern, which a message still quotes. */
  rewritten?: string;
}

export function regex(value: Node, scope: Scope, { anywhere, rewritten }: RegexOptions = {}): Code {
  const { node, pointer } = value;
  const name = variableName(value);
  if (name) return variable(name, value, scope);
  const [, flags = '', pattern = ''] =
    /^(\(\?[a-z]+\))?([^]*)$/.exec(typeof node === 'string' ? (rewritten ?? node) : '') ?? [];
  if (!isRegex(pattern))
    return mistake(
      scope,
      pointer,
      `${JSON.stringify(node)} is not a regex.`,
      'Close every bracket, and put \\ before a character that stands for itself.',
    );
  const escaped = pattern.replace(
    /\\?[/\n\r]|\\[^]/g,
    (found) => ESCAPES[found.slice(-1)] ?? found,
  );
  const isWhole = /^\^(\\[^]|[^|\\])*\$$/.test(pattern);
  return from(pointer, `/${flags}${anywhere && !isWhole ? `.*(${escaped}).*` : escaped}/`);
}

function isRegex(pattern: string): boolean {
  try {
    new RegExp(pattern);
    return pattern !== '';
  } catch {
    return false;
  }
}

/** Any character, a line break too. The flag for that differs between regex dialects. */
const ANY = '[\\s\\S]';
const WILDCARDS: Record<string, string> = { '%': `${ANY}*`, _: ANY };

/** SQL's pattern: `%` is any text, `_` is one character, and `\` makes the next one plain. */
export function like(subject: Code, value: Node, scope: Scope): Code {
  if (typeof value.node !== 'string' || variableName(value)) {
    return mistake(
      scope,
      value.pointer,
      'DataPrime has no like, so the pattern must be fixed text.',
      'Use contains, startsWith, endsWith or matches.',
    );
  }
  // The two tiers read regexes differently, so the common patterns do without one.
  const [, before, middle = '', after] = /^(%*)((?:\\[^]|[^\\%_])+)(%*)$/.exec(value.node) ?? [];
  if (before || after) {
    const oneSided = before ? 'endsWith' : 'startsWith';
    const plain = literal({ ...value, node: middle.replace(/\\([^])/g, '$1') }, scope);
    return call(before && after ? 'contains' : oneSided, subject, plain);
  }
  const pattern = value.node.replace(
    /\\?[^]/g,
    (found) => WILDCARDS[found] ?? found.slice(-1).replace(/[\\^$.*+?()[\]{}|"#@&<>~]/, '\\$&'),
  );
  return call('matches', subject, regex({ ...value, node: `^${pattern}$` }, scope));
}
