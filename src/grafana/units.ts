import type { NumberKeys, PlanUnit } from '../plan/format.js';
import { own } from '../util/json.js';
import type { Notes } from './grades.js';
import type { FieldConfig } from './model.js';
import { numberIn, textIn } from './read/values.js';

/** Grafana's `bytes` counts in 1024s, and ours in 1000s. */
const SAME: Record<string, PlanUnit> = {
  percent: 'percent',
  percentunit: 'ratio',
  bytes: 'bytesIec',
  kbytes: 'kibytes',
  mbytes: 'mibytes',
  gbytes: 'gibytes',
  decbytes: 'bytes',
  deckbytes: 'kbytes',
  decmbytes: 'mbytes',
  decgbytes: 'gbytes',
  ns: 'nanoseconds',
  µs: 'microseconds',
  ms: 'milliseconds',
  s: 'seconds',
  dtdurationms: 'milliseconds',
  dtdurations: 'seconds',
  dthms: 'seconds',
  dtdhms: 'seconds',
  clockms: 'milliseconds',
  clocks: 'seconds',
  currencyUSD: 'usd',
  currencyEUR: 'eur',
};

const NO_UNIT = new Set(['none', 'short', 'sishort', 'locale', 'string', 'sci']);

const BYTES_PER_SECOND: Record<string, PlanUnit> = {
  Bps: 'bytes',
  KBs: 'kbytes',
  MBs: 'mbytes',
  GBs: 'gbytes',
  binBps: 'bytesIec',
  KiBs: 'kibytes',
  MiBs: 'mibytes',
  GiBs: 'gibytes',
};

/** Grafana turns these into larger units as they grow. Bits in a unit of bytes would read 8 times too high. */
const UNSCALED: Record<string, string> = {
  bits: 'bit',
  decbits: 'bit',
  bps: 'bit/s',
  binbps: 'bit/s',
  Kbits: 'kbit/s',
  Kibits: 'Kibit/s',
  Mbits: 'Mbit/s',
  Mibits: 'Mibit/s',
  Gbits: 'Gbit/s',
  Gibits: 'Gibit/s',
  tbytes: 'TiB',
  dectbytes: 'TB',
  pbytes: 'PiB',
  decpbytes: 'PB',
  TBs: 'TB/s',
  TiBs: 'TiB/s',
  Tbits: 'Tbit/s',
  Tibits: 'Tibit/s',
  m: 'min',
  h: 'h',
  d: 'd',
};

/** Grafana shows a unit that it does not know as it is written, and so do we. */
const WORDS: Record<string, string> = {
  ops: 'ops/s',
  reqps: 'req/s',
  rps: 'reads/s',
  wps: 'writes/s',
  iops: 'IO/s',
  pps: 'packets/s',
  cps: 'counts/s',
  eps: 'events/s',
  mps: 'messages/s',
  recps: 'records/s',
  rowsps: 'rows/s',
  opm: 'ops/min',
  reqpm: 'req/min',
  cpm: 'counts/min',
  rpm: 'reads/min',
  wpm: 'writes/min',
  celsius: '°C',
  fahrenheit: '°F',
  hertz: 'Hz',
  rothz: 'Hz',
  rotrpm: 'rpm',
  watt: 'W',
  kwatt: 'kW',
  watth: 'Wh',
  kwatth: 'kWh',
  joule: 'J',
  volt: 'V',
  amp: 'A',
  humidity: '%H',
  kelvin: 'K',
  epm: 'events/min',
  mpm: 'messages/min',
  recpm: 'records/min',
  rowspm: 'rows/min',
  mwatt: 'mW',
  megwatt: 'MW',
  mwatth: 'MWh',
  voltamp: 'VA',
  mvolt: 'mV',
  kvolt: 'kV',
  mamp: 'mA',
  amph: 'Ah',
  mamph: 'mAh',
  degree: '°',
  pixel: 'px',
  flops: 'FLOPS',
  Hs: 'H/s',
  velocityms: 'm/s',
  velocitykmh: 'km/h',
  velocitymph: 'mph',
  lengthmm: 'mm',
  lengthm: 'm',
  lengthkm: 'km',
  pressurehpa: 'hPa',
  pressurembar: 'mbar',
  massg: 'g',
  masskg: 'kg',
};

/** Coralogix's two would show 0.004 as 0. */
export const MORE_DECIMALS = 4;

export function numberFormat(config: FieldConfig, notes: Notes): NumberKeys {
  const decimals = numberIn(config.decimals);
  const postfix = textIn(config.postfix);
  if (postfix && /\/|\bper\b/.test(postfix))
    notes.lossy(`Grafana wrote "${postfix}" after the unit, and Coralogix cannot.`);
  return {
    ...unitOf(textIn(config.unit) ?? 'none', notes),
    decimals: decimals === undefined ? undefined : Math.min(Math.max(Math.round(decimals), 0), 15),
  };
}

/** The same, with more decimals where Grafana chose them itself and no smaller unit can stand in. */
export function valueFormat(config: FieldConfig, notes: Notes): NumberKeys {
  const format = numberFormat(config, notes);
  return { ...format, decimals: format.decimals ?? (format.unit ? undefined : MORE_DECIMALS) };
}

function unitOf(unit: string, notes: Notes): NumberKeys {
  if (NO_UNIT.has(unit)) return {};
  if (own(SAME, unit)) return { unit: own(SAME, unit) };
  if (own(BYTES_PER_SECOND, unit)) {
    notes.lossy('Coralogix has no unit for bytes per second, so the values read as bytes.');
    return { unit: own(BYTES_PER_SECOND, unit) };
  }
  const unscaled = own(UNSCALED, unit);
  if (unscaled) {
    notes.lossy(`Coralogix has no unit "${unscaled}", so it is only a word after the number.`);
    return { customUnit: unscaled };
  }
  if (/^(dateTime|time:)/.test(unit)) {
    if (unit === 'dateTimeFromNow') notes.lossy('It shows the date, and not how long ago that is.');
    notes.unconfirmed('Whether Coralogix reads a date as milliseconds is not confirmed.');
    return { unit: 'datetime' };
  }
  if (/^(bool|hex|timeticks)/.test(unit)) {
    notes.lossy(`Coralogix has no unit like "${unit}", so it shows the plain number.`);
    return {};
  }
  const word =
    own(WORDS, unit) ??
    unit.replace(/^(suffix|prefix|count|si|currency(:financial)?):|^currency/, '').trim();
  return word ? { customUnit: word } : {};
}
