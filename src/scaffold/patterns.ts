import type { Metric } from '../telemetry/snapshot.js';
import { compileRe2 } from '../util/regex.js';
import type { RecipePatterns } from './recipes/format.js';

const compiled = new Map<string, ReturnType<typeof compileRe2>>();

export const listed = (patterns: RecipePatterns | undefined): string[] => [patterns ?? []].flat();

/** Whether one of the patterns matches the whole text. */
export function matches(patterns: RecipePatterns | undefined, text: string): boolean {
  return listed(patterns).some((pattern) => {
    const regex = compiled.get(pattern) ?? compileRe2(pattern);
    compiled.set(pattern, regex);
    return regex.matches(text);
  });
}

/** The items whose name matches, those of an earlier pattern first. */
export function matching<Item>(
  patterns: RecipePatterns | undefined,
  items: Item[],
  nameOf: (item: Item) => string,
): Item[] {
  return [
    ...new Set(
      listed(patterns).flatMap((pattern) => items.filter((item) => matches(pattern, nameOf(item)))),
    ),
  ];
}

/** Those that have seen use come first. */
export function metricsMatching(patterns: RecipePatterns | undefined, metrics: Metric[]): Metric[] {
  const found = matching(patterns, metrics, ({ name }) => name);
  return found.toSorted((a, b) => Number(a.idle ?? false) - Number(b.idle ?? false));
}

/** Not the labels that pick the service, nor those of a histogram's or summary's own parts. */
export function labelsMatching(
  patterns: RecipePatterns | undefined,
  { labels, match }: Metric,
): string[] {
  const names = Object.keys(labels).filter(
    (name) => !Object.hasOwn(match, name) && name !== 'le' && name !== 'quantile',
  );
  return matching(patterns, names, (name) => name);
}
