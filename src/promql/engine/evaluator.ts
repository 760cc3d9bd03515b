import {
  SET_OPERATORS,
  unwrap,
  type Binary,
  type Duration,
  type Expression,
  type Selector,
  type Subquery,
  type Timing,
} from '../ast.js';
import { aggregate } from './aggregations.js';
import { callFunction } from './calls.js';
import { distinct, Grid, nonEmpty, type Scalar, type Track } from './grid.js';
import { sortedByLabels, unnamed } from './labels.js';
import { combineSets, combineVectors } from './matching.js';
import { toMilliseconds } from './numbers.js';
import { operationOf } from './operators.js';
import { currentIndex, labelsTest } from './select.js';
import type { Samples, StoredSeries } from './series.js';

/** Prometheus's default evaluation interval, which a subquery without a step takes. */
const DEFAULT_SUBQUERY_INTERVAL = 60_000;

/** What holds for a whole query, subqueries included. */
export interface Scope {
  series: StoredSeries[];
  start: number;
  end: number;
}

/** A range vector at every step: the series, and the window that each step sees of them. */
export interface RangeVector {
  series: StoredSeries[];
  length: number;
  endAt: (step: number) => number;
}

const millisecondsOf = (duration: Duration | undefined): number =>
  toMilliseconds(duration?.seconds ?? 0);

const unchecked = (wanted: string): Error =>
  new Error(`The type check let through something that is not ${wanted}.`);

/** Evaluates a compiled query at all the steps of a grid at once. */
export class Evaluator {
  constructor(
    private readonly scope: Scope,
    readonly grid: Grid,
  ) {}

  value(node: Expression): Scalar | Track[] {
    switch (node.kind) {
      case 'number':
        return this.grid.scalar(() => node.value);
      case 'parentheses':
        return this.value(node.operand);
      case 'selector':
        return this.current(node, 'values');
      case 'unary':
        return node.operator === '-'
          ? this.negated(this.value(node.operand))
          : this.value(node.operand);
      case 'binary':
        return this.binary(node);
      case 'call':
        return callFunction(this, node);
      case 'aggregation':
        return aggregate(this, node);
      default:
        throw unchecked('a number or a vector');
    }
  }

  vector(node: Expression | undefined): Track[] {
    const value = node && this.value(node);
    if (Array.isArray(value)) return value;
    throw unchecked('a vector');
  }

  scalar(node: Expression | undefined): Scalar {
    const value = node && this.value(node);
    if (value instanceof Float64Array) return value;
    throw unchecked('a number');
  }

  string(node: Expression | undefined): string {
    const literal = node && unwrap(node);
    if (literal?.kind === 'string') return literal.value;
    throw unchecked('a string');
  }

  range(expression: Expression | undefined): RangeVector {
    const node = expression && unwrap(expression);
    if (node?.kind !== 'selector' && node?.kind !== 'subquery') throw unchecked('a range vector');
    const length = millisecondsOf(node.range);
    const endAt = this.clockOf(node);
    const series =
      node.kind === 'selector'
        ? this.select(node)
        : this.subquery(node, endAt(0) - length, endAt(this.grid.steps - 1));
    return { series, length, endAt };
  }

  /** The value, or the time, of the sample that an instant selector sees at each step. */
  current(selector: Selector, field: keyof Samples): Track[] {
    const timeAt = this.clockOf(selector);
    return nonEmpty(
      this.select(selector).map((series) => {
        const samples = series.samples();
        return this.grid.track(series.labels, (step) => {
          const index = currentIndex(samples, timeAt(step));
          return index === undefined ? undefined : samples[field][index];
        });
      }),
    );
  }

  private select(selector: Selector): StoredSeries[] {
    const accepts = labelsTest(selector);
    return sortedByLabels(
      this.scope.series.filter(({ labels }) => {
        this.grid.budget.spendTime(selector.end - selector.start);
        return accepts(labels);
      }),
    );
  }

  private clockOf({ at, offset }: Timing): (step: number) => number {
    const shift = millisecondsOf(offset);
    if (at === undefined) return (step) => this.grid.timeAt(step) - shift;
    const pinned = typeof at === 'number' ? toMilliseconds(at) : this.scope[at];
    return () => pinned - shift;
  }

  /** Its steps fall on multiples of its interval, wherever the query starts. */
  private subquery({ operand, step }: Subquery, from: number, to: number): StoredSeries[] {
    const interval = step ? millisecondsOf(step) : DEFAULT_SUBQUERY_INTERVAL;
    const start = Math.ceil(from / interval) * interval;
    if (start > to) return [];
    const grid = new Grid(
      start,
      interval,
      Math.floor((to - start) / interval) + 1,
      this.grid.budget,
    );
    return new Evaluator(this.scope, grid)
      .vector(operand)
      .map((track) => ({ labels: track.labels, samples: () => grid.samplesOf(track) }));
  }

  private negated(value: Scalar | Track[]): Scalar | Track[] {
    if (!Array.isArray(value)) return this.grid.scalar((step) => -(value[step] ?? NaN));
    return distinct(
      value.map((track) => this.grid.map(track, unnamed(track.labels), (each) => -each)),
    );
  }

  private binary(node: Binary): Scalar | Track[] {
    const { grid } = this;
    const left = this.value(node.left);
    const right = this.value(node.right);
    if (Array.isArray(left)) {
      if (!Array.isArray(right)) return this.withScalar(node, left, right, 'right');
      return (SET_OPERATORS.has(node.operator.text) ? combineSets : combineVectors)(
        grid,
        node,
        left,
        right,
      );
    }
    if (Array.isArray(right)) return this.withScalar(node, right, left, 'left');
    const operation = operationOf(node);
    return grid.scalar(
      (step) => operation.apply(left[step] ?? NaN, right[step] ?? NaN, NaN) ?? NaN,
    );
  }

  private withScalar(
    node: Binary,
    tracks: Track[],
    scalar: Scalar,
    scalarSide: 'left' | 'right',
  ): Track[] {
    const operation = operationOf(node);
    return this.grid.merged(
      tracks.map((track) =>
        this.grid.map(
          track,
          operation.keepsName ? track.labels : unnamed(track.labels),
          (value, step) => {
            const number = scalar[step] ?? NaN;
            return scalarSide === 'left'
              ? operation.apply(number, value, value)
              : operation.apply(value, number, value);
          },
        ),
      ),
    );
  }
}
