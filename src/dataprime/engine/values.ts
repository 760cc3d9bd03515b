import { CxError, messageOf } from '../../source/findings/errors.js';
import { stringifyExactJson } from '../../util/exact-json.js';
import { compileRe2 } from '../../util/regex.js';
import { SEVERITY_LEVELS } from '../ast.js';
import {
  formatInterval,
  isoText,
  parseEpochDigits,
  parseInterval,
  parseIsoTimestamp,
} from '../time.js';

/** The values that JSON has no type for. */
export abstract class Special {
  abstract toJson(): string | bigint;
}

export class Timestamp extends Special {
  constructor(readonly nanos: bigint) {
    super();
  }
  toJson(): bigint {
    return this.nanos;
  }
}

export class Interval extends Special {
  constructor(readonly nanos: bigint) {
    super();
  }
  toJson(): string {
    return formatInterval(this.nanos);
  }
}

export class Severity extends Special {
  static readonly ALL = SEVERITY_LEVELS.map((name, index) => new Severity(name, index + 1));
  private constructor(
    readonly name: string,
    readonly digit: number,
  ) {
    super();
  }
  toJson(): string {
    return this.name.charAt(0) + this.name.slice(1).toLowerCase();
  }
}

/** A regex that runs in linear time. */
export class Pattern extends Special {
  readonly regex: ReturnType<typeof compileRe2>;
  constructor(readonly source: string) {
    super();
    try {
      this.regex = compileRe2(source);
    } catch (error) {
      throw unsupported(`the regex /${source}/ (${messageOf(error)})`);
    }
  }
  toJson(): string {
    return this.source;
  }
}

/** A bigint is a number past 2^53. */
export type Value = null | boolean | number | bigint | string | Special | Value[] | Doc;
export type Doc = { [key: string]: Value };

export const unsupported = (what: string): CxError =>
  new CxError(
    'invalid',
    'not-supported',
    `The local DataPrime engine does not support ${what}.`,
    'Run the query on Coralogix.',
  );

export const isDoc = (value: Value | undefined): value is Doc =>
  typeof value === 'object' &&
  value !== null &&
  !Array.isArray(value) &&
  !(value instanceof Special);

/** Past the years that a Date can hold. */
const MAX_NANOS = 8_640_000_000_000_000_000_000n;
const NUMERIC = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;

// A conversion that fails gives null, never an error.

export const finite = (number: number): number | null => (Number.isFinite(number) ? number : null);

export const fromBigint = (integer: bigint): number | bigint =>
  Number.isSafeInteger(Number(integer)) ? Number(integer) : integer;

export const timestampAt = (nanos: bigint | undefined): Timestamp | null =>
  nanos !== undefined && nanos < MAX_NANOS && nanos > -MAX_NANOS ? new Timestamp(nanos) : null;

export function toExactNumber(value: Value): number | bigint | null {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  if (typeof value === 'string') {
    if (/^-?\d{16,40}$/.test(value)) return fromBigint(BigInt(value));
    return NUMERIC.test(value) ? finite(Number(value)) : null;
  }
  if (value instanceof Timestamp || value instanceof Interval) return fromBigint(value.nanos);
  return value instanceof Severity ? value.digit : null;
}

export function toNumber(value: Value): number | null {
  const number = toExactNumber(value);
  return typeof number === 'bigint' ? Number(number) : number;
}

export function toText(value: Value): string | null {
  if (typeof value === 'string' || value === null) return value;
  if (typeof value !== 'object') return String(value);
  if (value instanceof Timestamp) return isoText(value.nanos);
  return value instanceof Special ? String(value.toJson()) : null;
}

export function toBool(value: Value): boolean | null {
  if (typeof value === 'boolean') return value;
  if (value === 'true') return true;
  return value === 'false' ? false : null;
}

const wholeNanos = (value: Value): bigint | undefined => {
  if (typeof value === 'bigint') return value;
  return typeof value === 'number' ? BigInt(Math.round(value)) : undefined;
};

export function toTimestamp(value: Value): Timestamp | null {
  if (value instanceof Timestamp) return value;
  return timestampAt(
    typeof value === 'string'
      ? (parseIsoTimestamp(value) ?? parseEpochDigits(value))
      : wholeNanos(value),
  );
}

export function toInterval(value: Value): Interval | null {
  if (value instanceof Interval) return value;
  const nanos = typeof value === 'string' ? parseInterval(value) : wholeNanos(value);
  return nanos === undefined ? null : new Interval(nanos);
}

export function toSeverity(value: Value): Severity | null {
  if (value instanceof Severity) return value;
  const text = toText(value)?.toUpperCase();
  return Severity.ALL.find(({ name, digit }) => name === text || String(digit) === text) ?? null;
}

export const CONVERSIONS: Record<string, (value: Value) => Value> = {
  string: toText,
  number: toExactNumber,
  num: toExactNumber,
  bool: toBool,
  boolean: toBool,
  timestamp: toTimestamp,
  interval: toInterval,
  severity: toSeverity,
  array: (value) => (Array.isArray(value) ? value : null),
  object: (value) => (isDoc(value) ? value : null),
};

/** As Coralogix writes a result: a timestamp is nanoseconds, and an interval or severity is text. */
export function toJson(value: Value): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (value instanceof Special) return value.toJson();
  return Array.isArray(value)
    ? value.map(toJson)
    : Object.fromEntries(Object.entries(value).map(([key, member]) => [key, toJson(member)]));
}

export const jsonTextOf = (value: Value): string => stringifyExactJson(toJson(value));
