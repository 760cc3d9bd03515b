import { keyOf, sortOrder } from './compare.js';
import { requireRoom, type Sink } from './environment.js';
import type { Evaluate } from './expressions.js';
import { dataOf, type DataRow } from './rows.js';
import type { Value } from './values.js';

export interface SortKey {
  evaluate: Evaluate;
  descending: boolean;
}

interface Keyed {
  row: DataRow;
  values: Value[];
}

/** Rows to gather beyond those that are needed, before sorting and dropping the rest. */
const SLACK = 4096;

/** A row's source text is a slice of a whole block of its file, which it would keep in memory. */
export function detached(row: DataRow): DataRow {
  // Reading the data lets go of the text.
  dataOf(row);
  return row;
}

export function limiting(count: number, next: Sink): Sink {
  let left = count;
  return { push: (row) => left-- > 0 && next.push(row) && left > 0, end: () => next.end() };
}

const keyed = (row: DataRow, keys: SortKey[]): Keyed => ({
  row,
  values: keys.map(({ evaluate }) => evaluate(row)),
});

function comparing(keys: SortKey[]): (a: Keyed, b: Keyed) => number {
  return (a, b) => {
    let order = 0;
    for (let index = 0; order === 0 && index < keys.length; index++) {
      order = sortOrder(
        a.values[index] ?? null,
        b.values[index] ?? null,
        keys[index]?.descending ?? false,
      );
    }
    return order;
  };
}

function flush(entries: Keyed[], next: Sink): void {
  entries.every(({ row }) => next.push(row));
  next.end();
}

/** Knowing that only the first `most` rows are wanted keeps memory flat. */
export function sorting(keys: SortKey[], next: Sink, most = Infinity): Sink {
  const entries: Keyed[] = [];
  const order = comparing(keys);
  return {
    push(row) {
      requireRoom(entries.push(keyed(most === Infinity ? detached(row) : row, keys)));
      if (entries.length > 2 * most + SLACK) entries.sort(order).length = Math.max(0, most);
      return true;
    },
    end: () => flush(entries.sort(order), next),
  };
}

export function deduplicating(by: Evaluate[], keep: number, keys: SortKey[], next: Sink): Sink {
  const groups = new Map<string, Keyed[]>();
  const order = comparing(keys);
  return {
    push(row) {
      const id = keyOf(by.map((evaluate) => evaluate(row)));
      const entries = groups.get(id) ?? [];
      groups.set(id, entries);
      requireRoom(groups.size);
      // With no order, the first rows will do, and need not wait.
      if (keys.length === 0) {
        if (entries.length >= keep) return true;
        entries.push({ row: { data: null }, values: [] });
        return next.push(row);
      }
      entries.push(keyed(detached(row), keys));
      if (entries.length > 2 * keep) {
        entries.sort(order);
        entries.length = keep;
      }
      return true;
    },
    end: () =>
      flush(
        keys.length === 0
          ? []
          : [...groups.values()].flatMap((entries) => entries.sort(order).slice(0, keep)),
        next,
      ),
  };
}
