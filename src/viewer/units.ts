export interface NumberFormat {
  unit?: string;
  customUnit?: string;
  decimals?: number;
  /** Whether a count is written out, without K or M. */
  inFull?: boolean;
}

type Ladder = [size: number, suffix: string][];

const powers = (base: number, suffixes: string[]): Ladder =>
  suffixes.map((suffix, power) => [base ** power, suffix]);

const COUNT = powers(1000, ['', 'K', 'M', 'B', 'T']);
const BYTES = powers(1000, [' B', ' kB', ' MB', ' GB', ' TB', ' PB']);
const IEC_BYTES = powers(1024, [' B', ' KiB', ' MiB', ' GiB', ' TiB', ' PiB']);
const PERCENT: Ladder = [[1, '%']];
const TIME: Ladder = [
  [1e-9, ' ns'],
  [1e-6, ' µs'],
  [1e-3, ' ms'],
  [1, ' s'],
  [60, ' min'],
  [3600, ' h'],
  [86_400, ' d'],
];

const UNITS: Record<string, [factor: number, ladder: Ladder, prefix?: string]> = {
  UNIT_NANOSECONDS: [1e-9, TIME],
  UNIT_MICROSECONDS: [1e-6, TIME],
  UNIT_MILLISECONDS: [1e-3, TIME],
  UNIT_SECONDS: [1, TIME],
  UNIT_BYTES: [1, BYTES],
  UNIT_KBYTES: [1e3, BYTES],
  UNIT_MBYTES: [1e6, BYTES],
  UNIT_GBYTES: [1e9, BYTES],
  UNIT_BYTES_IEC: [1, IEC_BYTES],
  UNIT_KIBYTES: [1024, IEC_BYTES],
  UNIT_MIBYTES: [1024 ** 2, IEC_BYTES],
  UNIT_GIBYTES: [1024 ** 3, IEC_BYTES],
  UNIT_USD: [1, COUNT, '$'],
  UNIT_USD_CENTS: [0.01, COUNT, '$'],
  UNIT_EUR: [1, COUNT, '€'],
  UNIT_EUR_CENTS: [0.01, COUNT, '€'],
  UNIT_PERCENT: [1, PERCENT],
  UNIT_PERCENT_ZERO_HUNDRED: [1, PERCENT],
  UNIT_PERCENT_ZERO_ONE: [100, PERCENT],
};

export function formatNumber(
  value: number,
  { unit = '', customUnit, decimals = 2, inFull }: NumberFormat = {},
): string {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', '∞');
  if (unit === 'UNIT_DATETIME_ISO') return new Date(value).toJSON() ?? String(value);
  const [factor, ladder, prefix = ''] = UNITS[unit] ?? [1, COUNT];
  const amount = Math.abs(value * factor);
  const steps = inFull && ladder === COUNT ? [] : ladder;
  const [size, suffix] = steps.findLast(([step]) => step <= (amount || factor)) ??
    ladder[0] ?? [1, ''];
  const custom = unit === 'UNIT_CUSTOM' && customUnit ? ` ${customUnit}` : '';
  return `${value < 0 ? '-' : ''}${prefix}${rounded(amount / size, decimals)}${suffix}${custom}`;
}

/** What to multiply by to go from one unit to another. Undefined if they measure different things. */
export function conversionFactor(from: NumberFormat, to: NumberFormat): number | undefined {
  if (from.unit === to.unit) return 1;
  const [source, target] = [UNITS[from.unit ?? ''], UNITS[to.unit ?? '']];
  if (!source || !target) return undefined;
  // The two kinds of bytes share their smallest step, and currencies differ in their prefix.
  const isSameKind = source[1][0]?.[1] === target[1][0]?.[1] && source[2] === target[2];
  return isSameKind ? source[0] / target[0] : undefined;
}

/** Distances between ticks that give round labels, for a unit that counts in 1024s. */
export function binarySteps({ unit = '' }: NumberFormat): number[] | undefined {
  return UNITS[unit]?.[1] === IEC_BYTES
    ? Array.from({ length: 70 }, (_, power) => 2 ** (power - 10))
    : undefined;
}

function rounded(amount: number, decimals: number): number {
  const digits = Math.min(Math.max(decimals, 0), 15);
  // A small rate must not read as none at all.
  return digits > 0 && amount < 10 ** (1 - digits)
    ? Number(amount.toPrecision(2))
    : Number(amount.toFixed(digits));
}

export function formatOf(look: {
  unit?: string;
  customUnit?: string;
  decimal?: number;
}): NumberFormat {
  return { unit: look.unit, customUnit: look.customUnit, decimals: look.decimal };
}
