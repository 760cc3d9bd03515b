import { parseDuration } from '../util/duration.js';

const DAY = 86_400;

/** Each way to write a unit, and how long it may be. */
const UNITS: [spelling: RegExp, seconds: number[]][] = [
  [/^(s|secs?|seconds?)$/, [1]],
  [/^(m|mins?|minutes?|[a-z]pm)$/, [60]],
  [/^(h|hrs?|hours?|hourly)$/, [3600]],
  [/^(d|days?|daily|today|yesterday)$/, [DAY]],
  [/^(w|wks?|weeks?|weekly)$/, [7 * DAY]],
  [/^(mo|months?|monthly)$/, [28 * DAY, 30 * DAY, 31 * DAY]],
  [/^(y|yrs?|years?|yearly|annual)$/, [365 * DAY]],
];

const AMOUNTS = new Map(
  Object.entries({ two: 2, three: 3, five: 5, six: 6, seven: 7, ten: 10, fifteen: 15, thirty: 30 }),
);

/** The lengths of time that a title names, in seconds: "24h", "24 hours", "7-day", "per minute". */
export function periodsNamedIn(text: string): number[] {
  const words = text.toLowerCase().match(/(?:\d+[dhms]){2,}|\d+(?:\.\d+)?|[a-z]+/g) ?? [];
  return words.flatMap((word, index) => {
    const compound = parseDuration(word);
    if (compound) return [compound];
    const before = words[index - 1] ?? '';
    const amount = AMOUNTS.get(before) ?? (Number(before) || 1);
    const [, lengths = []] = UNITS.find(([spelling]) => spelling.test(word)) ?? [];
    return lengths.map((seconds) => amount * seconds);
  });
}
