import { floorTo, parseInterval } from '../time.js';
import {
  finite,
  fromBigint,
  Interval,
  Timestamp,
  timestampAt,
  toExactNumber,
  toInterval,
  toNumber,
  toTimestamp,
  type Value,
} from './values.js';

const ON_NUMBERS: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};

export function arithmetic(operator: string): (a: Value, b: Value) => Value {
  const onNumbers = ON_NUMBERS[operator] ?? (() => NaN);
  return (a, b) => {
    if (typeof a === 'number' && typeof b === 'number') return finite(onNumbers(a, b));
    if (a === null || b === null) return null;
    const left = asTime(a);
    const right = asTime(b);
    if (isTime(left) || isTime(right)) return onTimes(operator, left, right);
    const x = toExactNumber(a);
    const y = toExactNumber(b);
    if (x === null || y === null) {
      return operator === '+' && typeof a === 'string' && typeof b === 'string' ? a + b : null;
    }
    return onIntegers(operator, x, y) ?? finite(onNumbers(Number(x), Number(y)));
  };
}

const isTime = (value: Value): boolean => value instanceof Timestamp || value instanceof Interval;

/** Text in a field is read as an interval or a time where it is one. */
function asTime(value: Value): Value {
  if (typeof value !== 'string' || toNumber(value) !== null) return value;
  return parseInterval(value) === undefined ? (toTimestamp(value) ?? value) : toInterval(value);
}

/** Nanosecond counts are past 2^53, and their difference must still be exact. */
function onIntegers(operator: string, x: number | bigint, y: number | bigint): Value | undefined {
  if (![x, y].every((number) => typeof number === 'bigint' || Number.isInteger(number))) {
    return undefined;
  }
  const a = BigInt(x);
  const b = BigInt(y);
  if (operator === '+' || operator === '-') return fromBigint(operator === '+' ? a + b : a - b);
  if (b === 0n || operator === '*') return undefined;
  if (operator === '%') return fromBigint(a % b);
  return a % b === 0n ? fromBigint(a / b) : undefined;
}

function onTimes(operator: string, left: Value, right: Value): Value {
  const isSum = operator === '+' || operator === '-';
  const signed = (nanos: bigint): bigint => (operator === '-' ? -nanos : nanos);
  if (left instanceof Interval) {
    if (right instanceof Timestamp) {
      return operator === '+' ? timestampAt(left.nanos + right.nanos) : null;
    }
    const other = toInterval(right);
    if (isSum) return other && new Interval(left.nanos + signed(other.nanos));
    if (right instanceof Interval) {
      return operator === '/' ? finite(Number(left.nanos) / Number(right.nanos)) : null;
    }
    const factor = toNumber(right);
    if (factor === null || operator === '%') return null;
    return operator === '*' ? scaled(left.nanos, factor) : divided(left.nanos, factor);
  }
  if (operator === '*') {
    return right instanceof Interval && !isTime(left) ? onTimes('*', right, left) : null;
  }
  const time = toTimestamp(left);
  if (!time) return null;
  if (right instanceof Interval) {
    if (isSum) return timestampAt(time.nanos + signed(right.nanos));
    return operator === '/' && right.nanos > 0n
      ? new Timestamp(floorTo(time.nanos, right.nanos))
      : null;
  }
  const earlier = toTimestamp(right);
  const interval = toInterval(right);
  if (operator === '-' && earlier) return new Interval(time.nanos - earlier.nanos);
  return operator === '+' && interval ? timestampAt(time.nanos + interval.nanos) : null;
}

/** The whole part of the factor is applied exactly. */
export function scaled(nanos: bigint, factor: number): Interval {
  const whole = Math.trunc(factor);
  return new Interval(nanos * BigInt(whole) + BigInt(Math.round(Number(nanos) * (factor - whole))));
}

export function divided(nanos: bigint, divisor: number): Interval | null {
  if (divisor === 0) return null;
  return Number.isInteger(divisor)
    ? new Interval(nanos / BigInt(divisor))
    : toInterval(finite(Number(nanos) / divisor));
}
