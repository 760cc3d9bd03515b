import { parseExactJson } from '../../util/exact-json.js';
import { isObject, setOwn, tryParseJson } from '../../util/json.js';
import { standardKind } from '../analysis/fields.js';
import type { Keypath } from '../keypath.js';
import { CONVERSIONS, isDoc, type Doc, type Value } from './values.js';

const PARTS = { $d: 'data', $l: 'labels', $m: 'metadata' } as const;

export interface DataRow {
  data: Value;
  metadata?: Doc;
  labels?: Doc;
  /** The JSON that the row came from, for as long as `data` may hold integers that were rounded. */
  source?: string;
  /** A CSV row's first cell. An object cannot tell, as it puts keys such as "2024" first. */
  lookupKey?: string;
  /** A group's aggregates, while its row is being made. */
  aggregates?: Value[];
}

/** A plain document, or a row as `cx logs -o json` prints it. */
export function rowFrom(value: unknown, source?: string): DataRow {
  if (!isObject(value) || value.userData === undefined || !(value.metadata ?? value.labels)) {
    return { data: value as Value, source };
  }
  const { userData, metadata, labels } = value;
  const isEncoded = typeof userData === 'string' && isObject(tryParseJson(userData));
  return {
    data: (isEncoded ? parseExactJson(userData) : userData) as Value,
    metadata: recordOf(metadata),
    labels: recordOf(labels),
    source,
  };
}

/** The API lists these as key and value pairs. */
function recordOf(written: unknown): Doc | undefined {
  if (!Array.isArray(written)) return isObject(written) ? (written as Doc) : undefined;
  return Object.fromEntries(
    written.filter(isObject).map(({ key, value }) => [String(key), value as Value]),
  );
}

/** The document with every digit. Reading exactly is slow, so it waits until a large number may be seen. */
export function dataOf(row: DataRow): Value {
  if (row.source !== undefined) {
    if (/\d{16}/.test(row.source)) Object.assign(row, rowFrom(parseExactJson(row.source)));
    row.source = undefined;
  }
  return row.data;
}

export function memberOf(value: Value | undefined, key: string): Value {
  return isDoc(value) && Object.hasOwn(value, key) ? (value[key] ?? null) : null;
}

export function valueIn(root: Value | undefined, keys: string[]): Value {
  let value = root ?? null;
  for (const key of keys) value = memberOf(value, key);
  return value;
}

export function reader({ root, keys }: Keypath): (row: DataRow) => Value {
  const part = PARTS[root];
  const read = (row: DataRow): Value => {
    const value = valueIn(row[part], keys);
    const mayBeRounded =
      typeof value === 'number'
        ? Math.abs(value) > Number.MAX_SAFE_INTEGER
        : typeof value === 'object' && value !== null;
    if (!mayBeRounded || row.source === undefined) return value;
    dataOf(row);
    return valueIn(row[part], keys);
  };
  // The API gives all metadata as text.
  const convert = root === '$m' ? CONVERSIONS[standardKind(keys.join('.')) ?? ''] : undefined;
  return convert ? (row) => convert(read(row)) : read;
}

/** A copy with `value` at a path, or without the path if it is undefined. Rows are shared, so none is changed. */
export function withValue(root: Value, [key, ...rest]: string[], value: Value | undefined): Value {
  if (key === undefined) return value === undefined ? {} : value;
  if (value === undefined && !(isDoc(root) && Object.hasOwn(root, key))) return root;
  const copy = isDoc(root) ? { ...root } : {};
  if (value === undefined && rest.length === 0) delete copy[key];
  else setOwn(copy, key, withValue(memberOf(copy, key), rest, value));
  return copy;
}

export function withField(
  row: DataRow,
  { root, keys }: Keypath,
  value: Value | undefined,
): DataRow {
  const data = dataOf(row);
  if (root === '$d') {
    return { data: withValue(data, keys, value), metadata: row.metadata, labels: row.labels };
  }
  const part = root === '$l' ? 'labels' : 'metadata';
  return { ...row, [part]: withValue(row[part] ?? {}, keys, value) };
}

export function deepMerge(base: Value, over: Value): Value {
  if (!isDoc(base) || !isDoc(over)) return over ?? base;
  return Object.entries(over).reduce<Value>(
    (merged, [key, value]) => withValue(merged, [key], deepMerge(memberOf(base, key), value)),
    base,
  );
}
