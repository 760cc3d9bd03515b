import { compileRe2, escapeRegex, re2Fault } from '../../util/regex.js';

const MOST_ALTERNATIVES = 64;
const TOKEN = /\\[^]|\[\^?\]?(?:\\[^]|[^\]\\])*\]|\(\?[a-zA-Z]+\)|\(\?:|[^]/g;
const LITERAL = /^(?:[^\\*+?()|[\]{}^$]|\\[^\w])*$/;

/** The values that a regex matches whole. One that cannot be read matches nothing. */
export function matchedBy(pattern: string, values: string[]): string[] {
  if (re2Fault(pattern) !== undefined) return [];
  const regex = compileRe2(pattern);
  return values.filter((value) => regex.testExact(value));
}

export const matchesAny = (pattern: string, values: string[]): boolean =>
  matchedBy(pattern, values).length > 0;

/** What someone who takes `*` for a wildcard means. */
export const globAsRegex = (glob: string): string => glob.split('*').map(escapeRegex).join('.*');

/** The text that a regex without operators stands for. A bare dot is taken for a dot. */
export function literalOf(pattern: string): string | undefined {
  const body = pattern.replace(/^\^|(?<!\\)\$$/g, '');
  return LITERAL.test(body) ? body.replace(/\\([^])/g, '$1') : undefined;
}

/** Spells out `a|b` and `x-(a|b)`. A group that is repeated or optional stays as it is. */
export function alternativesOf(pattern: string): string[] {
  const tokens = pattern.match(TOKEN) ?? [];
  let position = 0;

  function choice(): string[] {
    const found = sequence();
    while (tokens[position] === '|') {
      position++;
      found.push(...sequence());
    }
    return found;
  }

  function sequence(): string[] {
    let heads = [''];
    while (!['|', ')', undefined].includes(tokens[position])) {
      const tails = item();
      const joined = heads.flatMap((head) => tails.map((tail) => head + tail));
      heads = joined.slice(0, MOST_ALTERNATIVES);
    }
    return heads;
  }

  function item(): string[] {
    const start = position;
    const token = tokens[position++] ?? '';
    if (token !== '(' && token !== '(?:') return [token];
    const isSpecial = tokens[position] === '?';
    const inner = choice();
    position++;
    const isRepeated = /^[*+?{]/.test(tokens[position] ?? '');
    return isSpecial || isRepeated ? [tokens.slice(start, position).join('')] : inner;
  }

  return choice().slice(0, MOST_ALTERNATIVES);
}
