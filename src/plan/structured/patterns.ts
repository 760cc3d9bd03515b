import { from, type Code } from './code.js';
import { mistake, type Node, type Scope } from './nodes.js';
import { variable, variableName } from './values.js';

const ESCAPES: Record<string, string> = { '/': '\\/', '\n': '\\n', '\r': '\\r' };

/** `anywhere` spells out a search, since the frequent tier may match a regex against the whole text. */
export function regex(value: Node, scope: Scope, anywhere = false): Code {
  const { node, pointer } = value;
  const name = variableName(value);
  if (name) return variable(name, value, scope);
  const [, flags = '', pattern = ''] =
    /^(\(\?[a-z]+\))?([^]*)$/.exec(typeof node === 'string' ? node : '') ?? [];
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

/** SQL's pattern: `%` is any text, `_` is one character, and `\` makes the next one plain. */
export function likeRegex(value: Node, scope: Scope): Code {
  if (typeof value.node !== 'string' || variableName(value)) {
    return mistake(
      scope,
      value.pointer,
      'DataPrime has no like, so the pattern must be fixed text.',
      'Use contains, startsWith, endsWith or matches.',
    );
  }
  const pattern = value.node.replace(/\\?[^]/g, (found) => {
    if (found === '%') return '.*';
    return found === '_' ? '.' : found.slice(-1).replace(/[\\^$.*+?()[\]{}|"#@&<>~]/, '\\$&');
  });
  return regex({ ...value, node: `^${pattern}$` }, scope);
}
