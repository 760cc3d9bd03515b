import { escapeRegex } from '../../util/regex.js';
import { listOf } from '../../util/words.js';
import { nearMissOf } from '../near-miss.js';
import { alternativesOf, globAsRegex, literalOf, matchedBy, matchesAny } from './patterns.js';

/** A value or pattern that matches nothing, with evidence that it was meant to. */
export interface Mistake {
  written: string;
  /** `class` is `5xx` among numbers, and `type` is any other text among numbers, or the reverse. */
  kind: 'near-miss' | 'pattern' | 'class' | 'type' | 'regex' | 'bound';
  /** A value, or for `pattern`, `class` and `regex` a regex. */
  meant?: string;
}

const MOST_LISTED = 12;
const CLASS = /^[1-5][\dx]x$/i;
const PATTERN_SYNTAX = /[*|]|\.\+|\\d|\[\w-?\w+\]|^\^|^\d\d?\.\.?$/;
/** What a label of numbers holds when there was no number. */
const PLACEHOLDER =
  /^(unknown|none|null|nil|n\/?a|-|other|cancel.*|timeout|unset|undefined|<.+>)$/i;
const HTTP_CODES = Array.from({ length: 500 }, (_, index) => String(100 + index));

export const isNumeric = (text: string): boolean => /^[+-]?(\d+(\.\d*)?(e[+-]?\d+)?)$/i.test(text);

/** Some labels of numbers also hold a word or two, such as `unknown`. */
function areNumbers(values: string[]): boolean {
  const rest = values.filter((value) => !PLACEHOLDER.test(value));
  return rest.length > 0 && rest.every(isNumeric);
}

export function examplesOf(values: string[]): string {
  const sorted = values.toSorted((a, b) => Number(a) - Number(b) || a.localeCompare(b));
  return sorted.length > MOST_LISTED
    ? `Its values include ${listOf(sorted.slice(0, MOST_LISTED), 'and')}.`
    : `It has only ${listOf(sorted, 'and')}.`;
}

/**
 * Judges the values that one comparison lists. Whoever lists both `warn` and `warning`, or `500` and `5xx`, is
 * covering two conventions on purpose. `covered` are the real values that the query names by other means.
 */
export function valueMistakes(
  wanted: string[],
  values: string[],
  covered: string[] = [],
): Mistake[] {
  const named = [...wanted, ...covered];
  return wanted
    .filter((written) => written !== '' && !values.includes(written))
    .flatMap((written) => valueMistake(written, values, named) ?? []);
}

function valueMistake(written: string, values: string[], named: string[]): Mistake | undefined {
  const others = values.filter((value) => !named.includes(value));
  const pattern = patternIn(written, values);
  if (pattern) return { written, kind: 'pattern', meant: pattern };
  if (CLASS.test(written) && areNumbers(values)) {
    const meant = written.replace(/x/gi, '.');
    return matchesAny(meant, named.filter(isNumeric))
      ? undefined
      : { written, kind: 'class', meant };
  }
  const meant = nearMissOf(written, others) ?? otherFormOf(written, others);
  if (meant !== undefined) return { written, kind: 'near-miss', meant };
  const isAlone = others.length === values.length && !named.some(isOfKind(values));
  return isAlone && values.length > 1 && !PLACEHOLDER.test(written)
    ? { written, kind: 'type' }
    : undefined;
}

/** Whether a value could be one of these: a number among numbers, a word among words. */
function isOfKind(values: string[]): (value: string) => boolean {
  if (values.every(isNumeric)) return isNumeric;
  const areWords = values.every((value) => /^\D+$/.test(value));
  return (value) => !areWords || !isNumeric(value);
}

/** `500.0` for `500`, or the class of a code where only classes are recorded. */
function otherFormOf(written: string, values: string[]): string | undefined {
  if (!HTTP_CODES.includes(written.replace(/\.0+$/, ''))) return undefined;
  if (values.length > 0 && values.every((value) => CLASS.test(value)))
    return written.charAt(0) + (values[0] ?? '').slice(1);
  return values.find((value) => Number(value) === Number(written));
}

/** Routes and resource names may really hold a star or a bar. */
function patternIn(written: string, values: string[]): string | undefined {
  const arePaths = values.every((value) => value.startsWith('/'));
  const isCatchAll = /^\/\*+$/.test(written) || (written === '*' && arePaths);
  const isPlainText = isCatchAll || values.some((each) => PATTERN_SYNTAX.test(each));
  if (!PATTERN_SYNTAX.test(written) || isPlainText) return undefined;
  const known = areNumbers(values) ? [...values, ...HTTP_CODES] : values;
  // As a regex, `/files/*` would match `/files`, which nobody means by it.
  const readings = [...(written.endsWith('/*') ? [] : [written]), globAsRegex(written)];
  const matching = readings.find((each) => matchesAny(each, known));
  return matching ?? (/\.[*+]/.test(written) ? written : undefined);
}

/** Judges each alternative of a regex that must match a whole value. */
export function regexMistakes(
  pattern: string,
  values: string[],
  covered: string[] = [],
): Mistake[] {
  const flags = /^\(\?[a-zA-Z]+\)/.exec(pattern)?.[0] ?? '';
  const alternatives = alternativesOf(pattern.slice(flags.length));
  const codes = areNumbers(values) ? matchedBy(pattern, HTTP_CODES) : [];
  const matched = [...matchedBy(pattern, values), ...covered];
  const others = values.filter((value) => !matched.includes(value));
  const named = [...matched, ...codes, ...alternatives.flatMap((each) => literalOf(each) ?? [])];
  const isAlone = alternatives.length === 1;

  function mistakeIn(written: string): Mistake | undefined {
    if (written === '' || matchesAny(flags + written, values)) return undefined;
    const meant = regexMeant(written, others, isAlone);
    if (meant) return { written, kind: 'regex', meant };
    const core = written.replace(/^\.\*|\.\*$/g, '');
    const literal = CLASS.test(core) ? core : literalOf(written);
    if (literal === undefined || /^\d*\.+$/.test(written)) return undefined;
    const mistake = valueMistake(literal, values, named);
    return mistake?.kind === 'pattern' ? undefined : mistake;
  }
  return alternatives.flatMap((written) => mistakeIn(written) ?? []);
}

/** The regex that one which matches nothing was probably meant to be. */
function regexMeant(written: string, values: string[], isAlone: boolean): string | undefined {
  const isStatus = values.length > 0 && values.every((value) => /^([1-5]\d\d|0)$/.test(value));
  if (isStatus && (/^\^?[1-5]\*$/.test(written) || (isAlone && /^\^?[1-5]\.?$/.test(written))))
    return `${written.replace(/\D/g, '')}..`;
  if (values.length > 0 && values.every((value) => CLASS.test(value)))
    return /^[1-5](\\d|\[0-9\])/.test(written) ? `${written.charAt(0)}..` : undefined;
  if (/^[^.]+\*$/.test(written) && matchesAny(globAsRegex(written), values))
    return globAsRegex(written);

  const [, before = '', body = '', after = ''] = /^(\.[*+])?(.*?)(\.[*+])?$/s.exec(written) ?? [];
  const stem = literalOf(body);
  if (!stem || !/\p{L}/u.test(stem)) return undefined;
  if (before || after) {
    const meant = stemMeant(stem, values, before !== '', after !== '');
    return meant && before + escapeRegex(meant) + after;
  }
  const isPrefix = values.some((value) => value.startsWith(`${stem}-`));
  return isAlone && isPrefix && !nearMissOf(stem, values) ? `${escapeRegex(stem)}.*` : undefined;
}

/** Compares the fixed part of `chekout-.*` with as many words of each value. */
function stemMeant(
  stem: string,
  values: string[],
  isOpenBefore: boolean,
  isOpenAfter: boolean,
): string | undefined {
  const [, lead = '', core = '', trail = ''] = /^([-_/.]*)(.*?)([-_/.]*)$/s.exec(stem) ?? [];
  const partsOf = (text: string): string[] => text.split(/([-_/. ])/);
  const { length } = partsOf(core);
  const pieces = values.flatMap((value) => {
    const parts = partsOf(value);
    return parts.map((_, start) => parts.slice(start, start + length).join(''));
  });
  const [before, after] = [isOpenBefore ? '.*' : '', isOpenAfter ? '.*' : ''];
  const piece = nearMissOf(core, [...new Set(pieces)]);
  if (piece === undefined) return undefined;
  const meant = lead + piece + trail;
  return matchesAny(before + escapeRegex(meant) + after, values) ? meant : undefined;
}

/** A histogram has all of its buckets from the start, and a summary its quantiles, so absence is evidence. */
export function boundMistake(written: string, bounds: string[]): Mistake {
  const numberOf = (text: string): number => Number(text.replace(/^\+?inf$/i, 'Infinity'));
  const meant = bounds.find((bound) => numberOf(bound) === numberOf(written));
  return { written, kind: 'bound', meant };
}
