import { listOf } from '../../util/words.js';

const MOST_EXAMPLES = 3;

/** A few values for a message. */
export function examplesOf(values: string[]): string {
  const shown = values.slice(0, MOST_EXAMPLES).map((value) => `"${value}"`);
  const rest = values.length - shown.length;
  return listOf(rest > 0 ? [...shown, `${rest} more`] : shown, 'and');
}
