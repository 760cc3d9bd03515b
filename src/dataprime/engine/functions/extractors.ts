import { parseExactJson } from '../../../util/exact-json.js';
import { CONVERSIONS, type Doc, type Pattern, type Value } from '../values.js';
import { splitBy } from './text.js';

function jsonobject(text: string, layers = 1): Value {
  let value: Value = text;
  for (let layer = 0; layer <= layers && typeof value === 'string'; layer++) {
    // Escaped JSON comes with or without its outer quotes.
    value = parsed(value) ?? (layer < layers ? parsed(`"${value}"`) : null);
  }
  return typeof value === 'object' ? value : null;
}

function parsed(text: string): Value {
  try {
    return parseExactJson(text) as Value;
  } catch {
    return null;
  }
}

function kv(text: string, between = ' ', equals = '=', quote = '"'): Value {
  const pairs: [string, string][] = [];
  for (let at = 0; at < text.length && between && equals;) {
    const next = (from: number): number =>
      text.includes(between, from) ? text.indexOf(between, from) : text.length;
    let end = next(at);
    const split = text.slice(at, end).indexOf(equals);
    if (split > 0) {
      const start = at + split + equals.length;
      const close =
        quote && text.startsWith(quote, start) ? text.indexOf(quote, start + quote.length) : -1;
      if (close >= 0) end = next(close);
      pairs.push([
        text.slice(at, at + split).trim(),
        close >= 0 ? text.slice(start + quote.length, close) : text.slice(start, end),
      ]);
    }
    at = end + between.length;
  }
  return pairs.length > 0 ? Object.fromEntries(pairs) : null;
}

function regexp(text: string, { regex }: Pattern): Doc | null {
  const matcher = regex.matcher(text);
  if (!matcher.find()) return null;
  const names = new Map(Object.entries(regex.namedGroups()).map(([name, index]) => [index, name]));
  let unnamed = 0;
  return Object.fromEntries(
    Array.from({ length: regex.groupCount() }, (_, index) => [
      names.get(index + 1) ?? `_${unnamed++}`,
      matcher.group(index + 1),
    ]),
  );
}

/** Each takes the text first, then its own arguments. */
export const EXTRACTORS = {
  jsonobject,
  kv,
  regexp,
  multi_regexp: (text: string, { regex }: Pattern) =>
    Array.from(regex.matchAll(text), ([match]) => match),
  split: (text: string, delimiter = ',', type = 'string') =>
    splitBy(text, delimiter).map((piece) => CONVERSIONS[type]?.(piece) ?? null),
};
