import { distance } from 'fastest-levenshtein';
import { areSynonyms, isKnownWord } from './values/vocabulary.js';

// A value that nothing has may just be one that has not happened yet, like 503 in a healthy service. Only a real
// value that it closely resembles is evidence of a mistake.

const SHORTEST_WORD = 3;
const SHORTEST_TYPO = 5;
const LONG_WORD = 10;
const ENDINGS = ['s', 'es', 'd', 'ed', 'z', 'svc', 'service'];
const KEYBOARD = ['qwertyuiop', 'asdfghjkl', 'zxcvbnm'];
const SOUND_ALIKE = ['aeiouy', 'ckq', 'csz'];

/** The real value that `wanted`, which is not among them, was probably meant to be. */
export function nearMissOf(wanted: string, values: string[]): string | undefined {
  const tests = [differsInSpelling, differsInOneWord, differsInSuffix];
  return tests
    .map((test) => values.find((value) => test(wanted, value)))
    .find((value) => value !== undefined);
}

const wordsOf = (text: string): string[] =>
  text
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}\d]+/u)
    .filter(Boolean);

const numbersIn = (text: string): string => (text.match(/\d+/g) ?? []).join();

/** Letter case, separators or stray spaces, but not the point in a number. */
export function differsInSpelling(a: string, b: string): boolean {
  if (!/\p{L}/u.test(a)) return a.trim() !== '' && a.trim() === b.trim();
  // The route `/files/*` is not `/files`.
  if (a.endsWith('/*') !== b.endsWith('/*')) return false;
  return wordsOf(a).join('') === wordsOf(b).join('') && numbersIn(a) === numbersIn(b);
}

/** Words with digits tell siblings apart, as in `pod-1` and `pod-2`. */
function differsInOneWord(a: string, b: string): boolean {
  const [left, right] = [wordsOf(a), wordsOf(b)];
  if (left.length !== right.length) return false;
  const pairs = left.map((word, index): [string, string] => [word, right[index] ?? '']);
  const [pair, ...others] = pairs.filter(([first, second]) => first !== second);
  if (!pair || others.length > 0 || /\d/.test(pair.join(''))) return false;
  if (areSynonyms(...pair)) return true;
  return !pair.every(isKnownWord) && (differsInEnding(...pair) || isTypo(...pair));
}

/** As `checkout` and `checkout-service`. */
function differsInSuffix(a: string, b: string): boolean {
  const stemOf = (text: string): string => text.replace(/[-_](service|svc)$/, '');
  return a !== b && (stemOf(a) === b || stemOf(b) === a);
}

function differsInEnding(a: string, b: string): boolean {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  // Disks are named sda, sdad and so on.
  return short.length > SHORTEST_WORD && ENDINGS.some((ending) => short + ending === long);
}

function isTypo(wanted: string, real: string): boolean {
  const length = Math.max(wanted.length, real.length);
  const isFamiliar = isKnownWord(real) && wanted.length >= SHORTEST_WORD;
  if (hasSwappedLetters(wanted, real)) return length > SHORTEST_WORD || isFamiliar;
  // Another first letter makes another word: sync and async, lpush and rpush.
  if ((length < SHORTEST_TYPO && !isFamiliar) || wanted[0] !== real[0]) return false;
  const slips = distance(wanted, real);
  if (length >= LONG_WORD) return slips === 1 || (slips === 2 && hasSameEnds(wanted, real));
  if (slips !== 1) return false;
  const at = firstDifference(wanted, real);
  return wanted.length !== real.length || areConfused(wanted.charAt(at), real.charAt(at));
}

/** Two changed letters also make `replicated` of `replicaset`, so letters must be missing or extra. */
const hasSameEnds = (a: string, b: string): boolean =>
  a.length !== b.length && a[1] === b[1] && a.at(-1) === b.at(-1);

const firstDifference = (a: string, b: string): number =>
  a.split('').findIndex((letter, index) => letter !== b[index]);

function hasSwappedLetters(a: string, b: string): boolean {
  const at = firstDifference(a, b);
  return at >= 0 && a.slice(0, at) + a.charAt(at + 1) + a.charAt(at) + a.slice(at + 2) === b;
}

/** Letters that sound alike or whose keys touch. Others make a new word, as in shipped and skipped. */
function areConfused(a: string, b: string): boolean {
  if (SOUND_ALIKE.some((letters) => letters.includes(a) && letters.includes(b))) return true;
  const rowOf = (letter: string): number => KEYBOARD.findIndex((row) => row.includes(letter));
  const columnOf = (letter: string): number => KEYBOARD[rowOf(letter)]?.indexOf(letter) ?? NaN;
  return Math.abs(rowOf(a) - rowOf(b)) <= 1 && Math.abs(columnOf(a) - columnOf(b)) <= 1;
}
