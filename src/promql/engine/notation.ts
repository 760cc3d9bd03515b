import { parsePromql } from '../parse.js';
import { NAME } from './labels.js';
import { parseFloatText } from './numbers.js';
import type { Labels, StoredSeries } from './series.js';
import { markStale } from './staleness.js';

// promtool's notation for series in tests.

export type Point = number | 'stale' | 'missing';

const MOST_REPEATS = 1_000_000;

/** Undefined unless the text is a name, labels with `=`, or both. */
export function labelsIn(text: string): Labels | undefined {
  const { root } = parsePromql(text);
  if (
    root?.kind !== 'selector' ||
    root.range ||
    root.matchers.some(({ operator }) => operator !== '=')
  )
    return undefined;
  const pairs = root.matchers.map(({ label, value }): [string, string] => [
    label.text,
    value.value,
  ]);
  if (root.metric) pairs.push([NAME, root.metric.text]);
  return Object.fromEntries(pairs.filter(([, value]) => value !== ''));
}

/** `1+2x3` is 1 and three more, each 2 higher; `_x3` is three gaps. Undefined for any other word. */
export function pointsIn(word: string): Point[] | undefined {
  if (word === 'stale') return ['stale'];
  const [, gap, gaps = '1'] = /^(_)(?:x(\d+))?$/.exec(word) ?? [];
  const [, first = word, growth = '0', repeats = '0'] =
    /^(.+?)(?:(?<!e)([+-].+))?x(\d+)$/.exec(word) ?? [];
  if (Number(repeats) > MOST_REPEATS) return undefined;
  if (gap) return Array<Point>(Number(gaps)).fill('missing');
  const start = parseFloatText(first);
  const increment = parseFloatText(growth);
  if (start === undefined || increment === undefined) return undefined;
  const points = [start];
  while (points.length <= Number(repeats)) points.push((points.at(-1) ?? start) + increment);
  return points;
}

/** `points` are in order of time. */
export function storedSeries(
  labels: Labels,
  points: [milliseconds: number, point: Point][],
): StoredSeries {
  const present = points.filter(([, point]) => point !== 'missing');
  const samples = {
    times: present.map(([time]) => time),
    values: new Float64Array(present.length),
  };
  for (const [index, [, point]] of present.entries()) {
    if (typeof point === 'number') samples.values[index] = point;
    else markStale(samples.values, index);
  }
  return { labels, samples: () => samples };
}
