import type { Expression, Query } from '../../dataprime/ast.js';
import type { Keypath } from '../../dataprime/keypath.js';
import { unescapeLucene } from '../../dataprime/lucene.js';
import type { Span } from '../../source/findings/finding.js';
import { escapeRegex } from '../../util/regex.js';
import { fieldTestsIn } from '../comparisons/dataprime.js';
import { fieldTermsIn } from '../comparisons/lucene.js';
import { alternativesOf, globAsRegex } from './patterns.js';

/** A field of the source's rows, and the text that a query compares it with. */
export interface Comparison {
  dataset: string;
  field: Keypath;
  /** One value, or with `isRegex` a regex for the whole value. */
  written: string;
  isRegex: boolean;
  span?: Span;
  /** Whether every row of the result has passed it. */
  isRequired: boolean;
}

export interface LuceneComparison extends Comparison {
  isKeyword: boolean;
}

const AS_REGEX: Record<string, (text: string) => string> = {
  startsWith: (text) => `${text}.*`,
  endsWith: (text) => `.*${text}`,
  contains: (text) => `.*${text}.*`,
};

export function comparisonsIn(query: Query): Comparison[] {
  return fieldTestsIn(query).flatMap((test): Comparison[] => {
    const { dataset, field, cast = 'string', operation, operand } = test;
    const isRegex = operation !== 'equals';
    const text = operand.kind === 'string' ? operand.value : undefined;
    const written = isRegex ? regexOf(operation, operand) : text;
    if (written === undefined || cast !== 'string' || field.root === '$m') return [];
    const isRequired = test.isRequired && !written.includes('|');
    return [{ dataset, field, written, isRegex, span: operand, isRequired }];
  });
}

function regexOf(name: string, argument: Expression): string | undefined {
  if (argument.kind === 'string' && Object.hasOwn(AS_REGEX, name))
    return AS_REGEX[name]?.(escapeRegex(argument.value));
  if (argument.kind !== 'regex' || name !== 'matches') return undefined;
  // Whether `matches` needs the whole text is disputed, so it is given the reading that matches more.
  const flags = argument.flags.includes('i') || argument.pattern.startsWith('(?i)') ? '(?i)' : '';
  const anywhere = alternativesOf(argument.pattern.replace(/^\(\?i\)/, '')).map((each) =>
    each.replace(/^(?!\^|\.\*)/, '.*').replace(/(?<!\$|\.\*)$/, '.*'),
  );
  return flags + anywhere.map((each) => each.replace(/^\^|(?<!\\)\$$/g, '')).join('|');
}

export function luceneComparisons(text: string, dataset: string): LuceneComparison[] {
  return fieldTermsIn(text, dataset).flatMap(({ field, node, isKeyword, isRequired }) => {
    // A fuzzy, boosted or one-letter wildcard term is not a plain value.
    if (field.root === '$m' || (node.kind === 'term' && /[~^?]|^\*$/.test(node.text))) return [];
    const isGlob = node.kind === 'term' && /(?<!\\)\*/.test(node.text);
    const value = node.kind === 'term' ? unescapeLucene(node.text) : node.text;
    const start = text.indexOf(node.text, text.indexOf(node.field ?? ''));
    return {
      dataset,
      field,
      written: isGlob ? globAsRegex(value) : value,
      isRegex: isGlob || node.kind === 'regex',
      isKeyword,
      isRequired: isRequired && node.kind !== 'regex',
      span: start < 0 ? undefined : { start, end: start + node.text.length },
    };
  });
}
