import { own } from '../../source/json.js';
import type { Call } from '../ast.js';
import { bindArguments, parameterAt } from '../signatures.js';
import { converterFor, requireSignature } from './calls.js';
import { keyOf, sortOrder } from './compare.js';
import { LIMITS, overLimit, requireRoom } from './environment.js';
import { compile, type Compilation, type Evaluate } from './expressions.js';
import { dataOf, type Row } from './rows.js';
import { finite, toNumber, unsupported, type Value } from './values.js';

/** One aggregation's state for one group. */
export interface Accumulator {
  add(row: Row): void;
  result(): Value;
}

type Arguments = (Evaluate | undefined)[];
type Start = (args: Arguments) => Accumulator;

const NO_ROW: Row = { data: {} };

function counter(condition: Evaluate | undefined, value: Evaluate | undefined): Accumulator {
  let count = 0;
  return {
    add: (row) => void ((!condition || condition(row)) && value?.(row) !== null && count++),
    result: () => count,
  };
}

function distinctCounter(condition: Evaluate | undefined, values: Arguments): Accumulator {
  const seen = new Set<string>();
  return {
    add(row) {
      const key = condition && !condition(row) ? [] : values.map((value) => value?.(row) ?? null);
      if (key.some((part) => part !== null)) requireRoom(seen.add(keyOf(key)).size);
    },
    result: () => seen.size,
  };
}

/** Keeps the count, sum and spread of numbers; Welford's method keeps the spread accurate. */
function moments(finish: (count: number, sum: number, squares: number) => number): Start {
  return ([value]) => {
    let [count, sum, mean, squares] = [0, 0, 0, 0];
    return {
      add(row) {
        const number = value?.(row);
        if (typeof number !== 'number') return;
        const step = number - mean;
        sum += number;
        mean += step / ++count;
        squares += step * (number - mean);
      },
      result: () => (count === 0 ? null : finite(finish(count, sum, squares))),
    };
  };
}

function extreme(greatest: boolean): Start {
  return ([key, value]) => {
    let [best, found]: Value[] = [null, null];
    return {
      add(row) {
        const candidate = key?.(row) ?? null;
        if (sortOrder(candidate, best ?? null, greatest) < 0)
          [best, found] = [candidate, value ? value(row) : candidate];
      },
      result: () => found ?? null,
    };
  };
}

/** Exact, where Coralogix estimates: it interpolates between the two nearest values. */
function percentile(share: number | null, value: Evaluate | undefined): Accumulator {
  const numbers: number[] = [];
  return {
    add(row) {
      const number = value?.(row);
      if (typeof number === 'number' && numbers.push(number) > LIMITS.valueLength)
        throw overLimit(`${LIMITS.valueLength} values in one percentile`);
    },
    result() {
      const sorted = Float64Array.from(numbers).sort();
      const rank = (share ?? NaN) * (sorted.length - 1);
      const [low = NaN, high = NaN] = [sorted[Math.floor(rank)], sorted[Math.ceil(rank)]];
      return finite(low + (high - low) * (rank % 1));
    },
  };
}

function collect([value, distinct, limit, ignoreNulls]: Arguments): Accumulator {
  const values: Value[] = [];
  const seen = distinct?.(NO_ROW) ? new Set<string>() : undefined;
  const [most, skipsNulls] = [toNumber(limit?.(NO_ROW) ?? null) ?? Infinity, ignoreNulls?.(NO_ROW)];
  return {
    add(row) {
      const item = value?.(row) ?? null;
      if (values.length >= most || (item === null && skipsNulls) || (seen && seen.size === seen.add(keyOf(item)).size))
        return;
      requireRoom(values.push(item));
    },
    result: () => values,
  };
}

const AGGREGATIONS: Record<string, Start> = {
  any_value([value = dataOf]) {
    let found: Value = null;
    return { add: (row) => void (found ??= value(row)), result: () => found };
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

/** Returns what starts the aggregation afresh for a group. */
export function compileAggregation(call: Call, compilation: Compilation): () => Accumulator {
  const signature = requireSignature(call, true);
  const start = own(AGGREGATIONS, signature.name);
  if (!start) throw unsupported(`the aggregation ${signature.name}`);
  const args = bindArguments(call, signature).values.map((node, index): Evaluate | undefined => {
    const [evaluate, convert] = [
      node && compile(node, compilation),
      converterFor(parameterAt(signature, index)?.type ?? 'any', signature),
    ];
    return evaluate && ((row) => convert(evaluate(row)));
  });
  return () => start(args);
}
