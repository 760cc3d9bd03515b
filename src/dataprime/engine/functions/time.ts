import { CxError } from '../../../source/findings/errors.js';
import { own } from '../../../util/json.js';
import { floorTo, formatInterval, NANOS_PER, TIME_UNITS, type TimeUnit } from '../../time.js';
import { divided, scaled } from '../arithmetic.js';
import { fromBigint, Interval, Timestamp, timestampAt, toInterval } from '../values.js';
import {
  clockAt,
  dayOfWeek,
  dayOfYear,
  formatTime,
  isoWeek,
  parseTime,
  type Clock,
} from './calendar.js';

function unitNamed(name: string): TimeUnit {
  const unit = own(TIME_UNITS, name);
  if (unit) return unit;
  throw new CxError(
    'invalid',
    'query-failed',
    `'${name}' is not a unit of time.`,
    "Use 'd', 'h', 'm', 's', 'ms', 'us' or 'ns'.",
  );
}

const sizeOf = (name: string): bigint => NANOS_PER[unitNamed(name)];

const PARTS: Record<string, (clock: Clock) => number> = {
  Y: ({ date }) => date.getUTCFullYear(),
  M: ({ date }) => date.getUTCMonth() + 1,
  W: ({ date }) => isoWeek(date),
  doy: ({ date }) => dayOfYear(date),
  dow: ({ date }) => dayOfWeek(date),
  d: ({ date }) => date.getUTCDate(),
  h: ({ date }) => date.getUTCHours(),
  m: ({ date }) => date.getUTCMinutes(),
};
const LONG_NAMES: Record<string, string> = {
  year: 'Y',
  month: 'M',
  week: 'W',
  day_of_year: 'doy',
  day_of_week: 'dow',
};

/** Below a minute, it is the time since the minute began. */
function extractTime({ nanos }: Timestamp, unit: string, zone?: string): number {
  const clock = clockAt(nanos, zone);
  const part = own(PARTS, own(LONG_NAMES, unit) ?? own(TIME_UNITS, unit) ?? unit);
  return part
    ? part(clock)
    : Number(BigInt(clock.date.getUTCSeconds()) * NANOS_PER.s + clock.fraction) /
        Number(sizeOf(unit));
}

const whole = (number: number | bigint): bigint =>
  typeof number === 'bigint' ? number : BigInt(Math.floor(number));

export const TIME_FUNCTIONS = {
  addInterval: (a: Interval, b: Interval) => new Interval(a.nanos + b.nanos),
  addTime: (time: Timestamp, interval: Interval) => timestampAt(time.nanos + interval.nanos),
  diffTime: (to: Timestamp, from: Timestamp) => new Interval(to.nanos - from.nanos),
  divideInterval: ({ nanos }: Interval, divisor: number) => divided(nanos, divisor),
  extractTime,
  formatInterval: ({ nanos }: Interval, scale = 'nano') => formatInterval(nanos, unitNamed(scale)),
  formatTimestamp: ({ nanos }: Timestamp, format = 'auto', zone?: string) =>
    formatTime(nanos, format, zone),
  fromUnixTime: (count: number | bigint, unit = 'milli') =>
    timestampAt(whole(count) * sizeOf(unit)),
  multiplyInterval: ({ nanos }: Interval, factor: number) => scaled(nanos, factor),
  parseInterval: toInterval,
  parseTimestamp: (text: string, format = 'auto', zone?: string) =>
    timestampAt(parseTime(text, format, zone)),
  roundInterval: ({ nanos }: Interval, scale: string) =>
    new Interval(nanos - (nanos % sizeOf(scale))),
  roundTime: (time: Timestamp, { nanos }: Interval) =>
    nanos > 0n ? new Timestamp(floorTo(time.nanos, nanos)) : null,
  subtractInterval: (a: Interval, b: Interval) => new Interval(a.nanos - b.nanos),
  subtractTime: (time: Timestamp, interval: Interval) => timestampAt(time.nanos - interval.nanos),
  toInterval: (count: number | bigint, unit = 'nano') =>
    typeof count === 'bigint' ? new Interval(count * sizeOf(unit)) : scaled(sizeOf(unit), count),
  toIso8601DateTime: ({ nanos }: Timestamp) => formatTime(nanos, 'iso8601'),
  toTimeUnit: ({ nanos }: Interval, unit = 'nano') =>
    nanos % sizeOf(unit) === 0n
      ? fromBigint(nanos / sizeOf(unit))
      : Number(nanos) / Number(sizeOf(unit)),
  toUnixTime: ({ nanos }: Timestamp, unit = 'milli') =>
    fromBigint(floorTo(nanos, sizeOf(unit)) / sizeOf(unit)),
};
