export const NANOS_PER = {
  d: 86_400_000_000_000n,
  h: 3_600_000_000_000n,
  m: 60_000_000_000n,
  s: 1_000_000_000n,
  ms: 1_000_000n,
  us: 1000n,
  ns: 1n,
};

export type TimeUnit = keyof typeof NANOS_PER;

export const TIME_UNITS: Record<string, TimeUnit> = {
  ...{ day: 'd', hour: 'h', minute: 'm', second: 's', milli: 'ms', micro: 'us', nano: 'ns' },
  ...{ d: 'd', h: 'h', m: 'm', s: 's', ms: 'ms', us: 'us', ns: 'ns' },
};

export const DATE_UNITS = [
  'year',
  'Y',
  'month',
  'M',
  'week',
  'W',
  'day_of_year',
  'doy',
  'day_of_week',
  'dow',
];

const UNITS = Object.entries(NANOS_PER);
const INTERVAL = new RegExp(`^(-)?${UNITS.map(([unit]) => `(?:(\\d{1,30})${unit})?`).join('')}$`);
const ISO =
  /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?(Z|[+-]\d\d(?::?\d\d)?)?)?$/;

/** Nanoseconds in `1h30m` or `-7d`: whole numbers, largest unit first. */
export function parseInterval(text: string): bigint | undefined {
  const [, sign, ...amounts] = INTERVAL.exec(text) ?? [];
  if (!amounts.some(Boolean)) return undefined;
  const total = UNITS.reduce(
    (sum, [, size], index) => sum + BigInt(amounts[index] ?? 0) * size,
    0n,
  );
  return sign ? -total : total;
}

/** `2h30m`, with no unit above `largest`. */
export function formatInterval(nanos: bigint, largest: TimeUnit = 'd'): string {
  let rest = nanos < 0n ? -nanos : nanos;
  let text = '';
  for (const [unit, size] of UNITS) {
    if (size > NANOS_PER[largest] || rest < size) continue;
    text += `${rest / size}${unit}`;
    rest %= size;
  }
  if (!text) return '0ns';
  return nanos < 0n ? `-${text}` : text;
}

/** Nanoseconds since the epoch. No zone means UTC. */
export function parseIsoTimestamp(text: string): bigint | undefined {
  const [, year, month, day, hour = '00', minute = '00', second = '00', fraction = '', zone = 'Z'] =
    ISO.exec(text) ?? [];
  const millis = Date.parse(`${year}-${month}-${day}T${hour}:${minute}:${second}Z`);
  // Date.parse rolls 30 February over into March.
  if (
    year === undefined ||
    Number.isNaN(millis) ||
    (Number(day) > 28 && new Date(millis).getUTCDate() !== Number(day))
  ) {
    return undefined;
  }
  return (
    BigInt(millis - (offsetMinutes(zone) ?? 0) * 60_000) * NANOS_PER.ms +
    BigInt(fraction.padEnd(9, '0'))
  );
}

/** Whether a time starts with a day that the calendar lacks. Date would roll 31 November over into December. */
export function isImpossibleDay(text: string): boolean {
  const [day] = /^\d{4}-\d\d-\d\d/.exec(text) ?? [];
  return day !== undefined && parseIsoTimestamp(day) === undefined;
}

/** Minutes east of UTC in `+02`, `-0330` or `+05:30`. */
export function offsetMinutes(zone: string): number | undefined {
  const [, sign, hours, minutes = '0'] = /^([+-])(\d\d)(?::?(\d\d))?$/.exec(zone) ?? [];
  return sign === undefined
    ? undefined
    : (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}

/** An epoch count whose unit shows in its length: 10 digits are seconds, and 19 nanoseconds. */
export function parseEpochDigits(digits: string): bigint | undefined {
  return /^\d{10}(\d{3}){0,3}$/.test(digits) ? BigInt(digits.padEnd(19, '0')) : undefined;
}

export const nanosOf = (time: Date): bigint => BigInt(time.getTime()) * NANOS_PER.ms;

/** Rounds towards the past, before the epoch too. */
export const floorTo = (nanos: bigint, size: bigint): bigint =>
  nanos - (((nanos % size) + size) % size);

export function isoText(nanos: bigint): string {
  const whole = floorTo(nanos, NANOS_PER.s);
  const fraction = `.${String(nanos - whole).padStart(9, '0')}`.replace(/\.?0*$/, '');
  return new Date(Number(whole / NANOS_PER.ms)).toISOString().replace('.000', fraction);
}
