import { PromqlError } from '../../src/promql/engine/errors.js';
import { labelsText } from '../../src/promql/engine/labels.js';
import { instantQuery, rangeQuery } from '../../src/promql/engine/query.js';
import type { Labels, StoredSeries } from '../../src/promql/engine/series.js';
import { parsePromql } from '../../src/promql/parse.js';
import { checkTypes } from '../../src/promql/type-check.js';
import {
  loadedSeries,
  millisecondsIn,
  readPromqlCases,
  readSeriesLine,
  type PromqlCase,
} from './promqltest.js';
import { suite, type Suite } from './suite.js';

interface Sample {
  labels: Labels;
  value: number;
}

/** The relative error that the format's own runner allows. */
const TOLERANCE = 1e-6;
const MINUTE = 60_000;

export function promqlSuites(folder: string): Suite[] {
  const cases = readPromqlCases(folder);
  return [
    suite(
      'PromQL queries that Prometheus evaluates draw no syntax or type error',
      cases.filter(({ mode }) => mode !== 'eval_fail'),
      ({ query }) => {
        const { root, fault } = parsePromql(query);
        return (
          fault?.message ??
          (root && checkTypes(root).find(({ level }) => level === 'error')?.message)
        );
      },
    ),
    suite('PromQL cases give the result that Prometheus expects', cases, faultInEvaluation),
  ];
}

function faultInEvaluation({ query, at, mode, expected, loads }: PromqlCase): string | undefined {
  const series = loadedSeries(loads);
  const time = millisecondsIn(at);
  if (mode === 'eval_fail')
    return isRefused(series, query, time) ? undefined : 'it should have failed';
  const wanted = expected
    .map(readSeriesLine)
    .map(({ labels = {}, points }) => ({ labels, value: Number(points[0]) }));
  const result = instantQuery(series, query, time);
  if (result.type !== 'scalar' && result.type !== 'vector') return `it gave a ${result.type}`;
  const samples = result.type === 'scalar' ? [{ labels: {}, value: result.value }] : result.samples;
  if (mode === 'eval_ordered') return difference(samples, wanted, true);
  return (
    difference(samples, wanted, false) ??
    difference(middleOfRange(series, query, time), wanted, false)
  );
}

function isRefused(series: StoredSeries[], query: string, time: number): boolean {
  try {
    instantQuery(series, query, time);
    return false;
  } catch (error) {
    if (error instanceof PromqlError && error.kind !== 'unsupported') return true;
    throw error;
  }
}

/** The same answer must come from the middle step of a range query. */
function middleOfRange(series: StoredSeries[], query: string, time: number): Sample[] {
  const range = { start: time - MINUTE, end: time + MINUTE, step: MINUTE };
  return rangeQuery(series, query, range).flatMap(({ labels, times, values }) => {
    const value = values[Array.from(times).indexOf(time)];
    return value === undefined ? [] : { labels, value };
  });
}

function difference(got: Sample[], wanted: Sample[], isOrdered: boolean): string | undefined {
  const agrees = wanted.every(({ labels, value }, index) =>
    (isOrdered ? got.slice(index, index + 1) : got).some(
      (sample) => labelsText(sample.labels) === labelsText(labels) && isClose(sample.value, value),
    ),
  );
  return agrees && got.length === wanted.length
    ? undefined
    : `got [${shown(got)}], expected [${shown(wanted)}]`;
}

const isClose = (a: number, b: number): boolean =>
  a === b || Object.is(a, b) || Math.abs(a - b) / (Math.abs(a) + Math.abs(b)) < TOLERANCE;

const shown = (samples: Sample[]): string =>
  samples.map(({ labels, value }) => `${labelsText(labels)} ${value}`).join(', ');
