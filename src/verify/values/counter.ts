const FEWEST_FALLS = 3;
/** Of all changes. A counter that restarts this often is rare, so a name like a counter's needs it. */
const FREQUENT = 0.2;

/**
 * Whether samples fall in a way that restarts cannot explain. A counter falls only when its process restarts: it
 * lands about one step above zero, and then rises.
 */
export function goesUpAndDown(samples: number[], isNamedAsCounter: boolean): boolean {
  const changes = samples
    .slice(1)
    .map((after, index) => ({ before: samples[index] ?? after, after }))
    .filter(({ before, after }) => before !== after && Number.isFinite(before + after));
  const isFall = changes.map(({ before, after }) => after < before);
  const falls = changes.filter((_, index) => isFall[index]);
  if (falls.length < FEWEST_FALLS) return false;
  if (falls.some(({ after }) => after < 0)) return true;

  const rises = changes
    .filter((_, index) => !isFall[index])
    .map(({ before, after }) => after - before)
    .sort((a, b) => a - b);
  const usualRise = rises[Math.floor(rises.length / 2)] ?? 0;
  const partial = falls.filter(({ before, after }) => after > before / 2 && after > 2 * usualRise);
  const repeated = changes.filter((_, index) => isFall[index] && isFall[index - 1]);
  const isShare = (some: unknown[], share: number): boolean =>
    some.length >= Math.max(FEWEST_FALLS, falls.length * share);
  if (isNamedAsCounter && falls.length < changes.length * FREQUENT) return false;
  return isShare(repeated, 1 / 5) || isShare(partial, isNamedAsCounter ? 2 / 3 : 1 / 3);
}
