import {
  lucenePhraseBody,
  luceneTerm,
  regexLiteral,
  stringLiteral,
} from '../dataprime/literals.js';
import { parameterUses } from '../dataprime/parameters.js';
import { scan, type VariableUse } from '../promql/scan.js';
import { escapeForQuotes, quoted } from '../promql/strings.js';
import { escapeRegex } from '../util/regex.js';
import { formatDuration, parseDuration } from '../util/duration.js';
import type { Span } from '../source/findings/finding.js';
import { findReferences, isExpanded } from '../util/variable-references.js';
import type { Language } from './queries.js';
import type { VariableType } from './variables.js';

/** What a variable holds while a query runs. `literal` is a built-in, already in the query's own syntax. */
export interface Binding {
  type: VariableType | 'literal';
  /** With `all`, these are the known options, which may be none. */
  values: string[];
  all: boolean;
}

/** A place in a query that Coralogix fills in. */
export interface Slot extends Span {
  name: string;
  /** Whether "All" can be written here without knowing any of the options. */
  takesAll: boolean;
  /** The text for a binding, or undefined when its value cannot safely stand here. */
  render(binding: Binding): string | undefined;
}

export function slotsOf(language: Language, text: string): Slot[] {
  if (language === 'dataprime')
    return parameterUses(text).map((use) => ({ ...use, takesAll: true, render: renderDataprime }));
  if (language === 'lucene') {
    return findReferences(text)
      .filter(isExpanded)
      .map((use) => ({
        ...use,
        takesAll: true,
        render: (binding) => renderLucene(binding, isInPhrase(text, use.start)),
      }));
  }
  return scan(text)
    .variables.filter(isExpanded)
    .map((use) => ({
      ...use,
      takesAll: isRegexMatcher(use),
      render: (binding) => renderPromql(binding, use),
    }));
}

export interface Substituted {
  text: string;
  /** From a span of the new text to the text as it was written. */
  originalSpan(span: Span): Span;
}

/** Applies replacements that are in order and do not overlap. */
export function substitute(
  original: string,
  replacements: (Span & { text: string })[],
): Substituted {
  let text = '';
  let position = 0;
  const moves = replacements.map((replacement) => {
    text += original.slice(position, replacement.start);
    const start = text.length;
    text += replacement.text;
    position = replacement.end;
    return { start, end: text.length, from: replacement };
  });
  const back = (offset: number, edge: keyof Span): number => {
    const move = moves.findLast(({ start }) =>
      edge === 'start' ? start <= offset : start < offset,
    );
    if (!move) return offset;
    return offset < move.end ? move.from[edge] : move.from.end + offset - move.end;
  };
  return {
    text: text + original.slice(position),
    originalSpan: ({ start, end }) => ({ start: back(start, 'start'), end: back(end, 'end') }),
  };
}

const isRegexMatcher = ({ operator }: VariableUse): boolean =>
  operator === '=~' || operator === '!~';

function renderPromql({ type, values, all }: Binding, use: VariableUse): string | undefined {
  if (use.position !== 'string' && use.position !== 'matcherValue') {
    const words = use.position === 'label' ? values : values.slice(0, 1);
    // Unquoted text could change the query's meaning, so only names, numbers and durations may stand here.
    const isSafe =
      use.position === 'matchers' || words.every((word) => /^[+-]?[\w:.]+$/.test(word));
    return isSafe && words.length > 0 ? words.join(', ') : undefined;
  }
  const pattern = (): string =>
    all ? '.*' : values.map((value) => (type === 'regex' ? value : escapeRegex(value))).join('|');
  const value = isRegexMatcher(use) ? pattern() : (values[0] ?? '');
  return use.quote ? escapeForQuotes(value, use.quote) : quoted(value);
}

function renderDataprime({ type, values, all }: Binding): string | undefined {
  const [first = ''] = values;
  if (all) return 'null';
  if (type === 'literal') return first;
  if (type === 'multi') return `[${values.map(stringLiteral).join(', ')}]`;
  if (type === 'number') return /^-?\d+(\.\d+)?$/.test(first) ? first : undefined;
  if (type === 'regex') return regexLiteral(first || '.*');
  if (type !== 'interval') return stringLiteral(first);
  const seconds = parseDuration(first);
  return seconds === undefined ? undefined : formatDuration(seconds);
}

function renderLucene({ type, values, all }: Binding, inPhrase: boolean): string {
  const [first = ''] = values;
  if (inPhrase) return lucenePhraseBody(values[0] ?? '*');
  if (all) return '*';
  if (type === 'lucene') return first.trim() === '' ? '*' : `(${first})`;
  if (type === 'regex' || type === 'number' || type === 'literal') return first;
  return values.length > 1 ? `(${values.map(luceneTerm).join(' OR ')})` : luceneTerm(first) || '""';
}

function isInPhrase(text: string, offset: number): boolean {
  return text.slice(0, offset).replace(/\\[^]/g, '').split('"').length % 2 === 0;
}
