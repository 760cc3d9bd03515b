import { CxError } from '../../../source/findings/errors.js';
import { own } from '../../../util/json.js';
import {
  floorTo,
  NANOS_PER,
  offsetMinutes,
  parseEpochDigits,
  parseIsoTimestamp,
} from '../../time.js';
import { unsupported } from '../values.js';

const MONTHS =
  'January February March April May June July August September October November December'.split(
    ' ',
  );
const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const SHORTHANDS: Record<string, string> = {
  F: '%Y-%m-%d',
  T: '%H:%M:%S',
  D: '%m/%d/%y',
  R: '%H:%M',
};
const EPOCH_FORMATS: Record<string, bigint> = {
  timestamp_second: NANOS_PER.s,
  timestamp_milli: NANOS_PER.ms,
  timestamp_micro: NANOS_PER.us,
  timestamp_nano: 1n,
};
const DAY_MS = 86_400_000;

const zones = new Map<string, Intl.DateTimeFormat>();

/** Minutes east of UTC in a zone at an instant. */
function offsetIn(zone: string, millis: number): number {
  const fixed = zone === 'UTC' || zone === 'Z' ? 0 : offsetMinutes(zone);
  if (fixed !== undefined) return fixed;
  try {
    if (!zones.has(zone)) {
      zones.set(
        zone,
        new Intl.DateTimeFormat('en', { timeZone: zone, timeZoneName: 'longOffset' }),
      );
    }
  } catch {
    throw new CxError(
      'invalid',
      'query-failed',
      `There is no time zone '${zone}'.`,
      "Write one such as 'UTC', '+02' or 'Europe/Berlin'.",
    );
  }
  return offsetMinutes(/[+-]\d\d:\d\d/.exec(zones.get(zone)?.format(millis) ?? '')?.[0] ?? '') ?? 0;
}

/** An instant on a zone's clocks. Read `date` with its UTC getters. */
export interface Clock {
  date: Date;
  fraction: bigint;
  offset: number;
}

export function clockAt(nanos: bigint, zone = 'UTC'): Clock {
  const whole = floorTo(nanos, NANOS_PER.s);
  const millis = Number(whole / NANOS_PER.ms);
  const offset = offsetIn(zone, millis);
  return { date: new Date(millis + offset * 60_000), fraction: nanos - whole, offset };
}

export const dayOfYear = (date: Date): number =>
  Math.floor((date.getTime() - Date.UTC(date.getUTCFullYear(), 0, 1)) / DAY_MS) + 1;
export const dayOfWeek = (date: Date): number => date.getUTCDay() || 7;

/** A week belongs to the year that has its Thursday. */
export const isoWeek = (date: Date): number =>
  Math.ceil(dayOfYear(new Date(date.getTime() + (4 - dayOfWeek(date)) * DAY_MS)) / 7);

const two = (number: number): string => String(number).padStart(2, '0');
const expanded = (format: string): string =>
  format.replace(/%([^])/g, (whole, letter: string) => own(SHORTHANDS, letter) ?? whole);

const WRITERS: Record<string, (clock: Clock) => string> = {
  Y: ({ date }) => String(date.getUTCFullYear()).padStart(4, '0'),
  y: ({ date }) => two(date.getUTCFullYear() % 100),
  m: ({ date }) => two(date.getUTCMonth() + 1),
  B: ({ date }) => MONTHS[date.getUTCMonth()] ?? '',
  b: ({ date }) => MONTHS[date.getUTCMonth()]?.slice(0, 3) ?? '',
  d: ({ date }) => two(date.getUTCDate()),
  e: ({ date }) => String(date.getUTCDate()).padStart(2),
  j: ({ date }) => String(dayOfYear(date)).padStart(3, '0'),
  A: ({ date }) => DAYS[date.getUTCDay()] ?? '',
  a: ({ date }) => DAYS[date.getUTCDay()]?.slice(0, 3) ?? '',
  u: ({ date }) => String(dayOfWeek(date)),
  V: ({ date }) => two(isoWeek(date)),
  H: ({ date }) => two(date.getUTCHours()),
  I: ({ date }) => two(date.getUTCHours() % 12 || 12),
  p: ({ date }) => (date.getUTCHours() < 12 ? 'AM' : 'PM'),
  M: ({ date }) => two(date.getUTCMinutes()),
  S: ({ date }) => two(date.getUTCSeconds()),
  f: ({ fraction }) => String(fraction).padStart(9, '0'),
  s: ({ date, offset }) => String(date.getTime() / 1000 - offset * 60),
  z: ({ offset }) =>
    (offset < 0 ? '-' : '+') + two(Math.floor(Math.abs(offset) / 60)) + two(Math.abs(offset) % 60),
  '%': () => '%',
};

export function formatTime(nanos: bigint, format: string, zone?: string): string {
  const unit = own(EPOCH_FORMATS, format);
  if (unit) return String(floorTo(nanos, unit) / unit);
  const clock = clockAt(nanos, zone);
  const fraction =
    clock.fraction === 0n
      ? ''
      : `.${String(clock.fraction)
          .padStart(9, '0')
          .replace(/(000)+$/, '')}`;
  let pattern = format;
  if (format === 'auto' || format === 'iso8601') pattern = `%FT%T${fraction}%z`;
  if (format === 'iso8601bare') pattern = `%FT%T${fraction}`;
  return expanded(pattern).replace(/%([^]?)/g, (_, letter: string) => {
    const write = own(WRITERS, letter);
    if (!write) throw unsupported(`%${letter} in a time format`);
    return write(clock);
  });
}

const DIGITS = '\\d{1,2}';
const READERS: Record<string, string> = {
  ...{
    Y: '\\d{4}',
    y: '\\d\\d',
    m: DIGITS,
    d: DIGITS,
    e: ' ?\\d{1,2}',
    H: DIGITS,
    I: DIGITS,
    M: DIGITS,
    S: DIGITS,
    f: '\\d{1,9}',
  },
  ...{
    B: '[a-z]{3,9}',
    b: '[a-z]{3}',
    A: '[a-z]{6,9}',
    a: '[a-z]{3}',
    p: '[ap]m',
    z: 'Z|[+-]\\d\\d:?\\d\\d',
    '%': '%',
  },
};

/** `zone` wins over a zone in the text. Formats joined by | are tried in turn. */
export function parseTime(text: string, formats: string, zone?: string): bigint | undefined {
  for (const format of formats.split('|')) {
    const nanos = parseInFormat(text, format, zone);
    if (nanos !== undefined) return nanos;
  }
  return undefined;
}

function parseInFormat(text: string, format: string, zone?: string): bigint | undefined {
  const unit = own(EPOCH_FORMATS, format);
  if (unit) return /^-?\d{1,25}$/.test(text) ? BigInt(text) * unit : undefined;

  const epoch = format === 'auto' ? parseEpochDigits(text) : undefined;
  if (epoch !== undefined) return epoch;

  const isIso = ['auto', 'iso8601', 'iso8601bare'].includes(format);
  const iso = isIso ? text : isoFrom(text, format);
  if (iso === undefined) return undefined;
  return zone === undefined ? parseIsoTimestamp(iso) : inZone(iso, zone);
}

function inZone(iso: string, zone: string): bigint | undefined {
  const wall = parseIsoTimestamp(iso.replace(/(?<=:\d\d(\.\d+)?)(Z|[+-]\d\d(:?\d\d)?)$/, ''));
  if (wall === undefined) return undefined;
  const millis = Number(wall / NANOS_PER.ms);
  // The offset depends on the instant, which depends on the offset; a second pass settles it.
  return wall - BigInt(offsetIn(zone, millis - offsetIn(zone, millis) * 60_000)) * NANOS_PER.m;
}

function isoFrom(text: string, format: string): string | undefined {
  const parts: Record<string, string> = {};
  let rest = text;
  for (const [piece, letter] of expanded(format).matchAll(/%([^]?)|[^%]+/g)) {
    const pattern = letter === undefined ? undefined : own(READERS, letter);
    if (letter !== undefined && !pattern) throw unsupported(`%${letter} in a time format`);
    if (!pattern && !rest.startsWith(piece)) return undefined;
    const found = pattern ? new RegExp(`^(?:${pattern})`, 'i').exec(rest)?.[0] : piece;
    if (found === undefined) return undefined;
    parts[letter ?? ''] = found;
    rest = rest.slice(found.length);
  }
  const {
    Y,
    y,
    m = '1',
    B,
    b = B,
    e,
    d = e ?? '1',
    H = '0',
    I,
    p = '',
    M = '0',
    S = '0',
    f,
    z = '',
  } = parts;
  const year = Y ?? (y === undefined ? '1970' : (Number(y) < 69 ? '20' : '19') + y);
  const month =
    b === undefined
      ? Number(m)
      : MONTHS.findIndex((name) => name.toLowerCase().startsWith(b.toLowerCase())) + 1;
  const hour = I === undefined ? Number(H) : (Number(I) % 12) + (/^p/i.test(p) ? 12 : 0);
  return rest === ''
    ? `${year}-${two(month)}-${two(Number(d))}T${two(hour)}:${two(Number(M))}:${two(Number(S))}${f ? `.${f}` : ''}${z}`
    : undefined;
}
