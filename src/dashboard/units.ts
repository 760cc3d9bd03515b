import type { CommonUnit } from './model.js';

/** Coralogix's units, by the names that plans give them. */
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
