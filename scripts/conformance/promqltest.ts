import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { labelsText } from '../../src/promql/engine/labels.js';
import { parseFloatText, toMilliseconds } from '../../src/promql/engine/numbers.js';
import type { Labels, StoredSeries } from '../../src/promql/engine/series.js';
import { labelsIn, pointsIn, storedSeries, type Point } from '../../src/promql/engine/notation.js';
import { parseDuration } from '../../src/util/duration.js';
import { filesUnder } from '../../src/source/files/files.js';

/** One `eval` of Prometheus's test script format. */
export interface PromqlCase {
  id: string;
  query: string;
  at: string;
  mode: 'eval' | 'eval_fail' | 'eval_ordered';
  expected: string[];
  /** Every `load` since the last `clear`. */
  loads: { step: string; lines: string[] }[];
}

export function readPromqlCases(folder: string): PromqlCase[] {
  return filesUnder(folder, /\.test$/).flatMap((path) => {
    const cases: PromqlCase[] = [];
    let loads: PromqlCase['loads'] = [];
    let body: string[] = [];
    for (const [index, written] of readFileSync(path, 'utf8').split('\n').entries()) {
      const line = written.trim();
      const [, mode, at = '0s', query = ''] =
        /^(eval\w*)\s+instant\s+(?:at\s+(\S+)\s+)?(.+)/.exec(line) ?? [];
      if (mode)
        cases.push({
          id: `${basename(path)}:${index + 1}`,
          query,
          at,
          mode: mode as PromqlCase['mode'],
          expected: (body = []),
          loads,
        });
      else if (line.startsWith('load '))
        loads = [...loads, { step: line.slice(5).trim(), lines: (body = []) }];
      else if (line === 'clear') loads = [];
      else if (line !== '' && !line.startsWith('#')) body.push(line);
    }
    return cases;
  });
}

export const millisecondsIn = (duration: string): number =>
  toMilliseconds(parseDuration(duration) ?? Number(duration));

/** A line of a `load` or of an expected result. A bare number has no labels. */
export function readSeriesLine(line: string): { labels?: Labels; points: Point[] } {
  if (parseFloatText(line) !== undefined) return { points: readPoints(line) };
  const [, selector = '', rest = ''] = /^(.*\}|\S+)\s*(.*)$/.exec(line) ?? [];
  const labels = labelsIn(selector);
  if (!labels) throw new Error(`Cannot read the series in: ${line}`);
  return { labels, points: rest.split(/\s+/).flatMap(readPoints) };
}

function readPoints(word: string): Point[] {
  const points = pointsIn(word);
  if (!points) throw new Error(`Cannot read the value ${word}.`);
  return points;
}

/** A later line for the same labels adds to that series. */
export function loadedSeries(loads: PromqlCase['loads']): StoredSeries[] {
  const found = new Map<string, { labels: Labels; byTime: Map<number, number | 'stale'> }>();
  for (const { step, lines } of loads) {
    const interval = millisecondsIn(step);
    for (const { labels = {}, points } of lines.map(readSeriesLine)) {
      const series = found.get(labelsText(labels)) ?? {
        labels,
        byTime: new Map<number, number | 'stale'>(),
      };
      found.set(labelsText(labels), series);
      for (const [index, point] of points.entries())
        if (point !== 'missing') series.byTime.set(index * interval, point);
    }
  }
  return [...found.values()].map(({ labels, byTime }) =>
    storedSeries(
      labels,
      [...byTime].sort(([a], [b]) => a - b),
    ),
  );
}
