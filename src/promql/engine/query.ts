import { unwrap } from '../ast.js';
import { compile, isRangeVector } from './compile.js';
import { PromqlError } from './errors.js';
import { Evaluator, type RangeVector } from './evaluator.js';
import { Grid } from './grid.js';
import { sortedByLabels } from './labels.js';
import { Budget, LIMITS, type Limits } from './limits.js';
import type { Labels, Samples, StoredSeries } from './series.js';
import { WindowReader } from './window.js';

export interface ResultSeries extends Samples {
  labels: Labels;
}

export type InstantResult =
  | { type: 'scalar'; value: number }
  | { type: 'string'; value: string }
  | { type: 'vector'; samples: { labels: Labels; value: number }[] }
  | { type: 'matrix'; series: ResultSeries[] };

/** In whole milliseconds. */
export interface QueryRange {
  start: number;
  end: number;
  step: number;
}

/** `time` is in whole Unix milliseconds. A query that cannot be answered throws a `PromqlError`. */
export function instantQuery(
  series: StoredSeries[],
  query: string,
  time: number,
  limits = LIMITS,
): InstantResult {
  const root = unwrap(compile(query));
  if (root.kind === 'string') return { type: 'string', value: root.value };
  const budget = new Budget(limits);
  const evaluator = new Evaluator({ series, start: time, end: time }, new Grid(time, 1, 1, budget));
  if (isRangeVector(root)) {
    return { type: 'matrix', series: collect(windowsOf(evaluator.range(root), budget), budget) };
  }
  const value = evaluator.value(root);
  if (!Array.isArray(value)) return { type: 'scalar', value: value[0] ?? NaN };
  budget.requireResultFits(value.length);
  return {
    type: 'vector',
    samples: value.map((track) => ({ labels: track.labels, value: track.at(0) })),
  };
}

/** The series come in the order of their labels. A query that cannot be answered throws a `PromqlError`. */
export function rangeQuery(
  series: StoredSeries[],
  query: string,
  range: QueryRange,
  limits = LIMITS,
): ResultSeries[] {
  const steps = countSteps(range, limits);
  const root = unwrap(compile(query));
  if (root.kind === 'string' || isRangeVector(root)) {
    const type = root.kind === 'string' ? 'string' : 'range vector';
    throw invalid(
      `invalid expression type "${type}" for range query, must be Scalar or instant Vector`,
    );
  }
  const grid = new Grid(range.start, range.step, steps, new Budget(limits));
  const value = new Evaluator({ series, start: range.start, end: range.end }, grid).value(root);
  const tracks = Array.isArray(value) ? value : [grid.track({}, (step) => value[step])];
  return collect(
    tracks.map((track) => ({ labels: track.labels, samples: () => grid.samplesOf(track) })),
    grid.budget,
  );
}

const invalid = (message: string): PromqlError => new PromqlError('invalid', message);

function countSteps({ start, end, step }: QueryRange, { pointsPerSeries }: Limits): number {
  if (end < start) throw invalid('end timestamp must not be before start time');
  if (!(step > 0)) throw invalid('the step must be a millisecond or more');
  const intervals = Math.floor((end - start) / step);
  if (intervals <= pointsPerSeries) return intervals + 1;
  throw invalid(`exceeded the limit of ${pointsPerSeries} points per series; use a longer step`);
}

function windowsOf({ series, length, endAt }: RangeVector, budget: Budget): StoredSeries[] {
  const reader = new WindowReader(budget);
  return series.map((each) => ({
    labels: each.labels,
    samples: (): Samples => {
      const window = reader.read(each.samples(), endAt(0) - length, endAt(0));
      return { times: window?.times.slice() ?? [], values: window?.values.slice() ?? [] };
    },
  }));
}

function collect(series: StoredSeries[], budget: Budget): ResultSeries[] {
  let points = 0;
  return sortedByLabels(series).flatMap((each) => {
    const samples = each.samples();
    budget.requireResultFits((points += samples.times.length));
    return samples.times.length === 0 ? [] : { labels: each.labels, ...samples };
  });
}
