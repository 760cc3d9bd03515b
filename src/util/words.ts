import { distance } from 'fastest-levenshtein';

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : nouns}`;
}

export function listOf(items: readonly string[], conjunction: 'and' | 'or' = 'or'): string {
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** One argument of a command that a message tells the user to run. */
export const shellWord = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;

export const camelCase = (name: string): string =>
  name.replace(/(?<=[^_])_([a-zA-Z0-9])/g, (_, letter: string) => letter.toUpperCase());

/** A name without its letter case and separators, so that `line-chart` meets `lineChart`. */
export const looseName = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, '');

/** The one of `names` that is written, in whatever letter case and with whatever separators. */
export function named<Name extends string>(
  written: unknown,
  names: readonly Name[],
): Name | undefined {
  if (typeof written !== 'string') return undefined;
  const wanted = looseName(written);
  return names.find((name) => name === written) ?? names.find((name) => looseName(name) === wanted);
}

/** The candidate that `name` is most likely a typo of. `tolerance` is the share of its letters that may differ. */
export function nearest(
  name: string,
  candidates: Iterable<string>,
  tolerance = 0.34,
): string | undefined {
  const wanted = looseName(name);
  let best: string | undefined;
  let bestCost = Math.max(1, Math.floor(wanted.length * tolerance)) + 1;
  for (const candidate of candidates) {
    const cost = typoCost(wanted, looseName(candidate));
    if (cost < bestCost && cost < wanted.length) [best, bestCost] = [candidate, cost];
  }
  return best;
}

export function didYouMean(
  name: string,
  candidates: Iterable<string>,
  tolerance?: number,
): string | undefined {
  const match = nearest(name, candidates, tolerance);
  return match === undefined ? undefined : `Did you mean ${match}?`;
}

/** Edit distance, except that letters in the wrong order count as one slip. */
export function typoCost(a: string, b: string): number {
  const cost = distance(a, b);
  return cost === 2 && [...a].sort().join() === [...b].sort().join() ? 1 : cost;
}
