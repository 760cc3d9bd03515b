import { distinctOf, equals, keyOf, sortOrder } from '../compare.js';
import { toText, type Value } from '../values.js';
import { splitBy } from './text.js';

const isPosition = (position: number, count: number): boolean =>
  Number.isInteger(position) && position >= 0 && position < count;
const contains = (array: Value[], element: Value): boolean =>
  array.some((item) => equals(item, element));

function having(array: Value[], others: Value[], isShared: boolean): Value[] {
  const keys = new Set(others.map(keyOf));
  return distinctOf(array).filter((item) => keys.has(keyOf(item)) === isShared);
}

const isSubset = (a: Value[], b: Value[]): boolean => having(a, b, false).length === 0;

function sorted(array: Value[], descending = false, nullsFirst = false): Value[] {
  return array.toSorted(
    (a, b) => sortOrder(a, b, descending) * (nullsFirst && (a === null || b === null) ? -1 : 1),
  );
}

export const ARRAY_FUNCTIONS = {
  arrayAppend: (array: Value[], element: Value) => [...array, element],
  arrayConcat: (a: Value[], b: Value[]) => [...a, ...b],
  arrayContains: contains,
  arrayInsertAt: (array: Value[], at: number, value: Value) =>
    isPosition(at, array.length + 1) ? array.toSpliced(at, 0, value) : null,
  arrayJoin: (array: Value[], delimiter: string) =>
    array.flatMap((item) => toText(item) ?? []).join(delimiter),
  arrayLength: (array: Value[]) => array.length,
  arrayRemove: (array: Value[], element: Value) => array.filter((item) => !equals(item, element)),
  arrayRemoveAt: (array: Value[], at: number) =>
    isPosition(at, array.length) ? array.toSpliced(at, 1) : null,
  arrayReplaceAll: (array: Value[], old: Value, value: Value) =>
    array.map((item) => (equals(item, old) ? value : item)),
  arrayReplaceAt: (array: Value[], at: number, value: Value) =>
    isPosition(at, array.length) ? array.with(at, value) : null,
  arraySort: sorted,
  arraySplit: splitBy,
  cardinality: (array: Value[]) => distinctOf(array).length,
  inArray: (element: Value, array: Value[]) => contains(array, element),
  isEmpty: (array: Value[]) => array.length === 0,
  isSubset,
  isSuperset: (a: Value[], b: Value[]) => isSubset(b, a),
  setDiff: (a: Value[], b: Value[]) => having(a, b, false),
  setDiffSymmetric: (a: Value[], b: Value[]) => [...having(a, b, false), ...having(b, a, false)],
  setEqualsTo: (a: Value[], b: Value[]) => isSubset(a, b) && isSubset(b, a),
  setIntersection: (a: Value[] | null, b: Value[] | null) => having(a ?? [], b ?? [], true),
  setUnion: (a: Value[] | null, b: Value[] | null) => distinctOf([...(a ?? []), ...(b ?? [])]),
};
