import type { Problem } from '../../source/findings/finding.js';
import { formatDuration, secondsIn, type TimeRange } from '../../util/duration.js';
import { examplesOf, type Mistake } from './mistakes.js';

export interface Lookup {
  /** The label or field, as a sentence names it. */
  subject: string;
  values: string[];
  range: TimeRange;
  /** How the query's language matches a regex. */
  withRegex: (pattern: string) => string;
}

/** Says a mistake, without its place. */
export function describeMistake(mistake: Mistake, lookup: Lookup): Omit<Problem, 'pointer'> {
  const { written, kind } = mistake;
  const { subject, range } = lookup;
  const never = `${subject} was never "${written}" in the last ${formatDuration(secondsIn(range))}`;
  const messages: Record<Mistake['kind'], string> = {
    'near-miss': `${never}.`,
    pattern: `"${written}" is compared as plain text, not as a pattern, and ${never}.`,
    class: `${subject} holds numbers, so it is never "${written}".`,
    type: `${never}, and its values are of another kind.`,
    regex: `The pattern "${written}" matches no value of ${subject}.`,
    bound: `${never}, so this selects nothing.`,
  };
  return {
    rule: kind === 'bound' ? 'promql/unknown-bound' : 'query/unknown-value',
    level: 'warning',
    message: messages[kind],
    help: helpFor(mistake, lookup),
  };
}

function helpFor({ kind, meant }: Mistake, { values, withRegex }: Lookup): string {
  if (meant === undefined) return examplesOf(values);
  const needsRegex = kind === 'pattern' || kind === 'class';
  return needsRegex ? `Write ${withRegex(meant)}.` : `Did you mean ${meant}?`;
}

/** A typo that was pasted twice into a query is one cause. */
export const withoutRepeats = (problems: Problem[]): Problem[] =>
  problems.filter(
    ({ message }, index) => problems.findIndex((other) => other.message === message) === index,
  );
