import { own } from '../../util/json.js';
import type { Call } from '../ast.js';
import { bindArguments, parameterAt } from '../signatures.js';
import { converterFor, requireSignature } from './calls.js';
import { NumberColumn, NumberListColumn, SetColumn } from './columns.js';
import { keyOf, sortOrder } from './compare.js';
import { LIMITS, overLimit, requireRoom } from './environment.js';
import { compile, type Compilation, type Evaluate } from './expressions.js';
import { dataOf, type DataRow } from './rows.js';
import { finite, toNumber, unsupported, type Value } from './values.js';

/** One aggregation's state for all groups, by their numbers. An object for each of a million groups would fill the heap. */
export interface Accumulator {
  add(group: number, row: DataRow): void;
  result(group: number): Value;
}

type Arguments = (Evaluate | undefined)[];
type Start = (args: Arguments) => Accumulator;

const NO_ROW: DataRow = { data: {} };

function counter(condition: Evaluate | undefined, value: Evaluate | undefined): Accumulator {
  const counts = new NumberColumn();
  return {
    add(group, row) {
      if ((!condition || condition(row)) && value?.(row) !== null) counts.add(group, 1);
    },
    result: (group) => counts.get(group),
  };
}

function distinctCounter(condition: Evaluate | undefined, values: Arguments): Accumulator {
  const seen = new SetColumn();
  return {
    add(group, row) {
      const key = condition && !condition(row) ? [] : values.map((value) => value?.(row) ?? null);
      if (key.every((part) => part === null)) return;
      seen.add(group, keyOf(key));
      requireRoom(seen.size(group));
    },
    result: (group) => seen.size(group),
  };
}

/** Keeps the count, sum and spread of numbers; Welford's method keeps the spread accurate. */
function moments(finish: (count: number, sum: number, squares: number) => number): Start {
  return ([value]) => {
    const counts = new NumberColumn();
    const sums = new NumberColumn();
    const means = new NumberColumn();
    const squares = new NumberColumn();
    return {
      add(group, row) {
        const number = value?.(row);
        if (typeof number !== 'number') return;
        const step = number - means.get(group);
        sums.add(group, number);
        const mean = means.add(group, step / counts.add(group, 1));
        squares.add(group, step * (number - mean));
      },
      result(group) {
        const count = counts.get(group);
        return count === 0 ? null : finite(finish(count, sums.get(group), squares.get(group)));
      },
    };
  };
}

function extreme(greatest: boolean): Start {
  return ([key, value]) => {
    const best: Value[] = [];
    const found = value ? [] : best;
    return {
      add(group, row) {
        const candidate = key?.(row) ?? null;
        if (sortOrder(candidate, best[group] ?? null, greatest) >= 0) return;
        best[group] = candidate;
        if (value) found[group] = value(row);
      },
      result: (group) => found[group] ?? null,
    };
  };
}

/** Exact, where Coralogix estimates: it interpolates between the two nearest values. */
function percentile(share: number | null, value: Evaluate | undefined): Accumulator {
  const numbers = new NumberListColumn();
  return {
    add(group, row) {
      const number = value?.(row);
      if (typeof number === 'number' && numbers.push(group, number) > LIMITS.valueLength) {
        throw overLimit(`${LIMITS.valueLength} values in one percentile`);
      }
    },
    result(group) {
      const sorted = numbers.get(group).sort();
      const rank = (share ?? NaN) * (sorted.length - 1);
      const [low = NaN, high = NaN] = [sorted[Math.floor(rank)], sorted[Math.ceil(rank)]];
      return finite(low + (high - low) * (rank % 1));
    },
  };
}

function collect([value, distinct, limit, ignoreNulls]: Arguments): Accumulator {
  const lists: Value[][] = [];
  const seen = distinct?.(NO_ROW) ? new SetColumn() : undefined;
  const most = toNumber(limit?.(NO_ROW) ?? null) ?? Infinity;
  const skipsNulls = ignoreNulls?.(NO_ROW);
  return {
    add(group, row) {
      const item = value?.(row) ?? null;
      const list = lists[group];
      if ((list?.length ?? 0) >= most || (item === null && skipsNulls)) return;
      if (seen && !seen.add(group, keyOf(item))) return;
      // A push to an empty array would reserve room for seventeen.
      if (list) requireRoom(list.push(item));
      else lists[group] = [item];
    },
    result: (group) => lists[group] ?? [],
  };
}

const AGGREGATIONS: Record<string, Start> = {
  any_value([value = dataOf]) {
    const found: Value[] = [];
    return {
      add: (group, row) => void (found[group] ??= value(row)),
      result: (group) => found[group] ?? null,
    };
  },
  approx_count_distinct: (values) => distinctCounter(undefined, values),
  avg: moments((count, sum) => sum / count),
  collect,
  count: ([value]) => counter(undefined, value),
  count_if: ([condition, value]) => counter(condition, value),
  distinct_count: (values) => distinctCounter(undefined, values),
  distinct_count_if: ([condition, value]) => distinctCounter(condition, [value]),
  max: extreme(true),
  max_by: extreme(true),
  median: ([value]) => percentile(0.5, value),
  min: extreme(false),
  min_by: extreme(false),
  percentile: ([share, value]) => percentile(toNumber(share?.(NO_ROW) ?? null), value),
  sample_stddev: moments((count, _, squares) => Math.sqrt(squares / (count - 1))),
  sample_variance: moments((count, _, squares) => squares / (count - 1)),
  stddev: moments((count, _, squares) => Math.sqrt(squares / count)),
  sum: moments((_, sum) => sum),
  variance: moments((count, _, squares) => squares / count),
};

export function compileAggregation(call: Call, compilation: Compilation): Accumulator {
  const signature = requireSignature(call, true);
  const start = own(AGGREGATIONS, signature.name);
  if (!start) throw unsupported(`the aggregation ${signature.name}`);
  const args = bindArguments(call, signature).values.map((node, index): Evaluate | undefined => {
    const evaluate = node && compile(node, compilation);
    const convert = converterFor(parameterAt(signature, index)?.type ?? 'any', signature);
    return evaluate && ((row) => convert(evaluate(row)));
  });
  return start(args);
}
