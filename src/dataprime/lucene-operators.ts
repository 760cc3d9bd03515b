import { replacing, spanOf, type Diagnostic } from '../source/findings/diagnostic.js';
import type { Word } from './ast.js';

/** One clause of a group, as it was written. */
export interface WrittenClause {
  joiner?: Word;
  signs: Word[];
  /** Whether it is a bare word, with no field, quotes or brackets. */
  isWord: boolean;
}

const isLowerCase = ({ text }: Word): boolean => /[a-z]/.test(text);

/** Lucene's operators are in capitals. In `could not read and write`, the same words are just text. */
export function lowerCaseOperators(clauses: WrittenClause[]): Diagnostic[] {
  const isProse = clauses.some(({ joiner, isWord }, index) => index > 0 && !joiner && isWord);
  const found: Diagnostic[] = [];
  for (const { joiner, signs, isWord } of clauses) {
    if (isWord && isProse) continue;
    const isLowerJoiner = joiner !== undefined && isLowerCase(joiner);
    if (isLowerJoiner) found.push(diagnosticFor(joiner, !isWord));
    // "not found" is likelier a message than a negation.
    if (isWord && !isLowerJoiner) continue;
    for (const sign of signs.filter(isLowerCase)) found.push(diagnosticFor(sign, !isWord));
  }
  return found;
}

function diagnosticFor(operator: Word, isSure: boolean): Diagnostic {
  const upper = operator.text.toUpperCase();
  return {
    rule: 'lucene/lower-case-operator',
    level: 'warning',
    span: spanOf(operator),
    message: `Lucene's operators are in capitals, so "${operator.text}" may be searched for as a word.`,
    help: isSure ? `Write ${upper}.` : `Write ${upper}, or put the phrase in double quotes.`,
    fix: isSure ? replacing(operator, upper) : undefined,
  };
}
