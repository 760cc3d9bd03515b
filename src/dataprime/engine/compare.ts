import {
  Interval,
  isDoc,
  Severity,
  Special,
  Timestamp,
  toBool,
  toExactNumber,
  toInterval,
  toSeverity,
  toTimestamp,
  type Value,
} from './values.js';
import { ascending } from '../../util/collections.js';

type Ordered = number | bigint | string;

function sign(a: Ordered | null | undefined, b: Ordered | null | undefined): number | null {
  if (a === null || a === undefined || b === null || b === undefined) return null;
  return ascending(a, b);
}

/** Null when they have no order. A field takes the type of what it is compared with, so '60' is above 50. */
export function compare(a: Value, b: Value): number | null {
  if (typeof a === typeof b && (typeof a === 'number' || typeof a === 'string')) {
    return sign(a, b as Ordered);
  }
  if (a === null || b === null) return null;
  if (a instanceof Severity || b instanceof Severity) {
    return sign(toSeverity(a)?.digit, toSeverity(b)?.digit);
  }
  if (a instanceof Timestamp || b instanceof Timestamp) {
    return sign(toTimestamp(a)?.nanos, toTimestamp(b)?.nanos);
  }
  if (a instanceof Interval || b instanceof Interval) {
    return sign(toInterval(a)?.nanos, toInterval(b)?.nanos);
  }
  if (typeof a !== 'boolean' && typeof b !== 'boolean') {
    return sign(toExactNumber(a), toExactNumber(b));
  }
  const first = toBool(a);
  const second = toBool(b);
  return first === null || second === null ? null : Number(first) - Number(second);
}

/** Unlike in SQL, null equals null. */
export function equals(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (typeof a === 'string' && typeof b === 'string') return false;
  return isComposite(a) || isComposite(b) ? keyOf(a) === keyOf(b) : compare(a, b) === 0;
}

const isComposite = (value: Value): boolean => Array.isArray(value) || isDoc(value);

/** A total order for sorting, with nulls last in either direction. */
export function sortOrder(a: Value, b: Value, descending: boolean): number {
  if (a === null || b === null) return Number(a === null) - Number(b === null);
  const kind = (value: Value): string => (typeof value === 'bigint' ? 'number' : typeof value);
  const order =
    kind(a) === kind(b) ? (compare(a, b) ?? sign(keyOf(a), keyOf(b))) : sign(kind(a), kind(b));
  return (order ?? 0) * (descending ? -1 : 1);
}

/** Text that is the same just for equal values. A key that is null is the same as a missing one. */
export function keyOf(value: Value): string {
  if (typeof value === 'string') return `${value.length}'${value}`;
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Special) return `@${value.toJson()}`;
  if (Array.isArray(value)) return `[${value.map(keyOf).join()}]`;
  const members = Object.entries(value).filter(([, member]) => member !== null);
  return `{${members
    .map(([key, member]) => keyOf(key) + keyOf(member))
    .sort()
    .join()}}`;
}

export const distinctOf = (values: Value[]): Value[] => [
  ...new Map(values.map((value) => [keyOf(value), value])).values(),
];
