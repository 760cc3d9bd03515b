import { typoCost } from '../util/words.js';

// A value that nothing has may just be one that has not happened yet, like 503 in a healthy service. Only a real
// value that it closely resembles is evidence of a mistake.

const SHORTEST_STEM = 3;
const SHORTEST_TYPO = 5;
const LONG_WORD = 10;

/** The real value that `wanted`, which is not among them, was probably meant to be. */
export function nearMissOf(wanted: string, values: string[]): string | undefined {
  const tests = [differsInSpelling, hasTypo, isAbbreviation];
  return tests
    .map((test) => values.find((value) => test(wanted, value)))
    .find((value) => value !== undefined);
}

const wordsOf = (text: string): string[] =>
  text
    .toLowerCase()
    .split(/[^\p{L}\d]+/u)
    .filter(Boolean);

/** Letter case, separators or stray spaces, but not the point in a number. */
const differsInSpelling = (a: string, b: string): boolean =>
  /\p{L}/u.test(a) && wordsOf(a).join('') === wordsOf(b).join('');

/** The one word in which two values differ. Words with digits tell siblings apart, as in `pod-1` and `pod-2`. */
function differingWords(a: string, b: string): [string, string] | undefined {
  const [left, right] = [wordsOf(a), wordsOf(b)];
  if (left.length !== right.length) return undefined;
  const pairs = left.map((word, index): [string, string] => [word, right[index] ?? '']);
  const [pair, ...others] = pairs.filter(([first, second]) => first !== second);
  return pair && others.length === 0 && !/\d/.test(pair.join('')) ? pair : undefined;
}

function hasTypo(a: string, b: string): boolean {
  const [first = '', second = ''] = differingWords(a, b) ?? [];
  const length = Math.max(first.length, second.length);
  const isShuffled =
    length > SHORTEST_STEM && [...first].sort().join() === [...second].sort().join();
  if (length < SHORTEST_TYPO && !isShuffled) return false;
  // A prefix such as "un" makes a word's opposite, not a slip.
  const slips = length >= LONG_WORD && first.slice(0, 2) === second.slice(0, 2) ? 2 : 1;
  return typoCost(first, second) <= slips;
}

/** As `prod` and `production`. */
function isAbbreviation(a: string, b: string): boolean {
  const [short = '', long = ''] = differingWords(a, b)?.sort((x, y) => x.length - y.length) ?? [];
  return short.length >= SHORTEST_STEM && long.startsWith(short);
}
