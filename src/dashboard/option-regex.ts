import { runInNewContext } from 'node:vm';
import { CxError } from '../source/findings/errors.js';
import { compileRe2, re2Fault } from '../util/regex.js';

// The dialect of a variable's regexes is not documented, so both RE2's and a browser's are taken.

const MOST_MILLISECONDS = 1000;

/** Why a pattern is a regex in neither dialect. */
export function optionRegexFault(pattern: string): string | undefined {
  try {
    new RegExp(pattern);
    return undefined;
  } catch {
    return re2Fault(pattern);
  }
}

/** For each value: the regex's first group that took part, else the whole value. Undefined if it does not match. */
export function extracted(pattern: string, values: string[]): (string | undefined)[] {
  const matches = re2Fault(pattern) ? browserGroups(pattern, values) : re2Groups(pattern, values);
  return matches.map((groups, index) => groups && (groups.find(Boolean) ?? values[index]));
}

type Groups = (string | null | undefined)[] | undefined;

function re2Groups(pattern: string, values: string[]): Groups[] {
  const regex = compileRe2(pattern);
  return values.map((value) => {
    const matcher = regex.matcher(value);
    if (!matcher.find()) return undefined;
    return Array.from({ length: regex.groupCount() }, (_, index) => matcher.group(index + 1));
  });
}

/** A backtracking regex can run for ever, and only a script can be given a time limit. */
function browserGroups(pattern: string, values: string[]): Groups[] {
  try {
    const regex = new RegExp(pattern);
    const run = (): Groups[] => values.map((value) => regex.exec(value)?.slice(1));
    return runInNewContext('run()', { run }, { timeout: MOST_MILLISECONDS }) as Groups[];
  } catch {
    const message = `The regex ${pattern} of a variable is not valid, or takes too long.`;
    throw new CxError('unavailable', 'no-value', message, 'Correct or simplify it.');
  }
}
