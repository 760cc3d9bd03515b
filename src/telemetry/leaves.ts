import { dataOf, type DataRow } from '../dataprime/engine/rows.js';
import { isDoc, type Value } from '../dataprime/engine/values.js';
import type { Keypath } from '../dataprime/keypath.js';

export interface Leaf {
  keypath: Keypath;
  value: Value;
}

const DEEPEST = 12;

/** Every field of a row that holds a value other than an object. */
export function leavesOf(row: DataRow): Leaf[] {
  const under = (value: Value | undefined, keypath: Keypath): Leaf[] => {
    if (!isDoc(value)) return value === null || value === undefined ? [] : [{ keypath, value }];
    return keypath.keys.length >= DEEPEST
      ? []
      : Object.entries(value).flatMap(([key, member]) =>
          under(member, { ...keypath, keys: [...keypath.keys, key] }),
        );
  };
  return [
    ...under(dataOf(row), { root: '$d', keys: [] }),
    ...under(row.labels, { root: '$l', keys: [] }),
    ...under(row.metadata, { root: '$m', keys: [] }),
  ];
}
