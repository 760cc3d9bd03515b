import { MAX_NESTING, SyntaxFault, tooDeep } from '../source/findings/diagnostic.js';
import {
  ANY_REFERENCE,
  findReferences,
  type VariableReference,
} from '../util/variable-references.js';
import type { MatchOperator } from './ast.js';

/** What a variable stands for, which decides how its value is written into the query. */
export type Position =
  'string' | 'matcherValue' | 'matchers' | 'label' | 'duration' | 'name' | 'operand';

export interface VariableUse extends VariableReference {
  position: Position;
  /** The operator of the matcher whose value this is, or is part of. */
  operator?: MatchOperator;
  /** The quote of the string around it. */
  quote?: string;
}

export interface Scan {
  /** The query with whatever the grammar does not know replaced by text of the same length, so positions hold. */
  masked: string;
  variables: VariableUse[];
  /** Set when the query is past a limit, and must not be parsed. */
  excess?: SyntaxFault;
}

/** The grammar gives up on a longer chain with what looks like a syntax error. */
const MAX_OPERATORS = 250;

export const STRING = String.raw`"(?:[^"\\\n]|\\[^])*"?|'(?:[^'\\\n]|\\[^])*'?|` + '`[^`]*`';
const TOKEN = new RegExp(
  String.raw`${STRING}|#.*|(?:[\w.]+|${ANY_REFERENCE}|:(?![^[\]]*\]))+|=~|!~|!=|==|\S`,
  'g',
);

const MATCH_OPERATORS = new Set(['=', '!=', '=~', '!~']);
const NEEDS_NO_LOOK = new Set([')', ']', '}', ',', '=', '=~', '!~']);
const PLAIN_MATCHER_PART = /^(\w+|"[^${]*)$/;
const LABEL_LISTS = new Set(['by', 'without', 'on', 'ignoring', 'group_left', 'group_right']);
export const KEYWORDS = new Set([
  ...LABEL_LISTS,
  ...'and or unless atan2 bool offset fill fill_left fill_right'.split(' '),
  ...'avg bottomk count count_values group max min quantile limitk limit_ratio stddev stdvar sum topk'.split(
    ' ',
  ),
]);

interface Token {
  text: string;
  previous: string;
  next: string;
  /** The innermost open bracket, or `labels` inside `by (...)` and the like. */
  within: string | undefined;
  followsTiming: boolean;
}

export function scan(query: string): Scan {
  const texts = query.match(TOKEN) ?? [];
  const words = query.includes('#') ? texts.filter((text) => !text.startsWith('#')) : texts;
  const textAt = (index: number): string => (index < 0 ? '' : (words[index] ?? ''));
  const variables: VariableUse[] = [];
  const open: string[] = [];
  let masked = '';
  let operators = 0;
  let excess: SyntaxFault | undefined;

  let index = -1;
  let end = 0;
  for (const text of texts) {
    // Only white space lies between two tokens.
    const start = query.indexOf(text, end);
    end = start + text.length;
    if (text.startsWith('#')) continue;
    index++;
    if (text === ')' || text === ']' || text === '}') open.pop();
    if (NEEDS_NO_LOOK.has(text) || (open.at(-1) === '{' && PLAIN_MATCHER_PART.test(text))) continue;
    const previous = textAt(index - 1).toLowerCase();
    const beforeSign = previous === '-' ? textAt(index - 2).toLowerCase() : previous;
    const followsTiming = beforeSign === 'offset' || beforeSign === '@';
    const token: Token = {
      text,
      previous,
      next: textAt(index + 1),
      within: open.at(-1),
      followsTiming,
    };
    const operator =
      token.within === '{' && MATCH_OPERATORS.has(previous)
        ? (previous as MatchOperator)
        : undefined;
    const references = findReferences(text, start);
    let replacement = text;

    if (/^["'`]/.test(text)) {
      // In label_replace, ${name} may be a named group of the regex beside it.
      const used = references.filter(
        ({ name }) => operator !== undefined || !query.includes(`<${name}>`),
      );
      for (const each of used) variables.push(useOf(each, 'string', operator, text[0]));
    } else if (references.length > 0) {
      const position = operator ? 'matcherValue' : positionOf(token, references);
      for (const each of references) variables.push(useOf(each, position, operator));
      replacement = standIn(position, text.length);
    } else if ('([{'.includes(text)) {
      if (text === '(' && LABEL_LISTS.has(previous)) open.push('labels');
      else open.push(token.within === '[' ? '[' : text);
    } else {
      replacement = inCurrentGrammar(token);
    }
    if (replacement !== text) masked += query.slice(masked.length, start) + replacement;
    const span = { start, end };
    if (open.length > MAX_NESTING) excess ??= tooDeep(span);
    if (
      words.length > MAX_OPERATORS &&
      token.within !== '{' &&
      /^([-+*/%^<>[@]|==|!=|and|or|unless|atan2|offset)$/i.test(text) &&
      ++operators > MAX_OPERATORS
    ) {
      excess ??= new SyntaxFault(
        span,
        `The query has more than the limit of ${MAX_OPERATORS} operators.`,
        'Split it, or use a recording rule.',
      );
    }
  }
  return { masked: masked + query.slice(masked.length), variables, excess };
}

function useOf(
  reference: VariableReference,
  position: Position,
  operator?: MatchOperator,
  quote?: string,
): VariableUse {
  const { name, spelling, start, end } = reference;
  return { name, spelling, start, end, position, operator, quote };
}

function positionOf(
  { text, next, within, followsTiming }: Token,
  [first]: VariableReference[],
): Position {
  if (within === '{') return MATCH_OPERATORS.has(next) ? 'label' : 'matchers';
  if (within === 'labels') return 'label';
  if (within === '[' || followsTiming) return 'duration';
  const standsAlone = first !== undefined && first.end - first.start === text.length;
  const isPartOfNumber = /^[\d.]/.test(text);
  return (standsAlone || isPartOfNumber) && next !== '{' && next !== '[' ? 'operand' : 'name';
}

function standIn(position: Position, length: number): string {
  if (position === 'matcherValue') return `"${'_'.repeat(length - 2)}"`;
  if (position === 'matchers' && length >= 4) return `_="${'_'.repeat(length - 4)}"`;
  return position === 'duration' ? '1'.padStart(length, '0') : '_'.repeat(length);
}

/** The grammar follows Prometheus 3 and has a closed list of functions; Prometheus 2 has `2.` and `holt_winters`. */
function inCurrentGrammar({ text, next, within, followsTiming }: Token): string {
  const isCall = next === '(' && within !== '[' && !followsTiming && /^[a-zA-Z_]\w+$/.test(text);
  if (isCall && !KEYWORDS.has(text.toLowerCase())) return 'ln'.padEnd(text.length);
  return text.includes('.') ? text.replace(/^(\d+)\.(?!\d)/, '0$1') : text;
}
