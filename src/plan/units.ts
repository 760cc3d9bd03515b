import type { CommonUnit, GaugeUnit } from '../dashboard/model.js';

export const UNITS = {
  number: 'UNIT_UNSPECIFIED',
  percent: 'UNIT_PERCENT_ZERO_HUNDRED',
  ratio: 'UNIT_PERCENT_ZERO_ONE',
  nanoseconds: 'UNIT_NANOSECONDS',
  microseconds: 'UNIT_MICROSECONDS',
  milliseconds: 'UNIT_MILLISECONDS',
  seconds: 'UNIT_SECONDS',
  bytes: 'UNIT_BYTES',
  kbytes: 'UNIT_KBYTES',
  mbytes: 'UNIT_MBYTES',
  gbytes: 'UNIT_GBYTES',
  bytesIec: 'UNIT_BYTES_IEC',
  kibytes: 'UNIT_KIBYTES',
  mibytes: 'UNIT_MIBYTES',
  gibytes: 'UNIT_GIBYTES',
  usd: 'UNIT_USD',
  usdCents: 'UNIT_USD_CENTS',
  eur: 'UNIT_EUR',
  eurCents: 'UNIT_EUR_CENTS',
  datetime: 'UNIT_DATETIME_ISO',
} as const satisfies Record<string, CommonUnit>;

export type Unit = keyof typeof UNITS;

interface UnitKeys {
  unit?: Unit;
  customUnit?: string;
}

export function chartUnit({ unit, customUnit }: UnitKeys): {
  unit?: CommonUnit;
  customUnit?: string;
} {
  return customUnit ? { unit: 'UNIT_CUSTOM', customUnit } : { unit: unit && UNITS[unit] };
}

export function gaugeUnit(
  settings: UnitKeys,
  range: { min: number; max: number },
): { unit?: GaugeUnit; customUnit?: string } {
  if (settings.unit === 'number') return { unit: 'UNIT_NUMBER' };
  // UNIT_PERCENT may mean the share of the gauge's range, which is the value itself only from 0 to 100.
  if (settings.unit === 'percent' && range.min === 0 && range.max === 100)
    return { unit: 'UNIT_PERCENT' };
  return chartUnit(settings);
}
