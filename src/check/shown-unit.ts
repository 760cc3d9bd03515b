import type { Display } from '../dashboard/widgets/description.js';
import { own } from '../util/json.js';
import { asRatio, data, isClose, PERCENT, RATIO, time, type Unit } from '../units/unit.js';

interface NamedUnit {
  name: string;
  unit: Unit;
  /** Coralogix's values for it, without `UNIT_`. */
  settings: string[];
  /** How it is written as a custom unit. */
  symbols: string[];
}

const named = (name: string, unit: Unit, settings: string[], symbols: string[]): NamedUnit => ({
  name,
  unit,
  settings,
  symbols: [name, ...symbols],
});

const NAMED_UNITS = [
  named('nanoseconds', time(1e-9), ['NANOSECONDS'], ['ns']),
  named('microseconds', time(1e-6), ['MICROSECONDS'], ['µs', 'us']),
  named('milliseconds', time(1e-3), ['MILLISECONDS'], ['ms']),
  named('seconds', time(1), ['SECONDS'], ['s', 'sec']),
  named('minutes', time(60), [], ['min']),
  named('hours', time(3600), [], ['h']),
  named('days', time(86_400), [], ['d']),
  named('bits', data(1 / 8), [], ['bit', 'bps']),
  named('kilobits', data(1e3 / 8), [], ['kbit', 'kbps', 'Kbps']),
  named('megabits', data(1e6 / 8), [], ['Mbit', 'Mbps']),
  named('gigabits', data(1e9 / 8), [], ['Gbit', 'Gbps']),
  named('bytes', data(1), ['BYTES', 'BYTES_IEC'], ['B', 'Bps']),
  named('kilobytes', data(1e3), ['KBYTES'], ['kB', 'KB']),
  named('megabytes', data(1e6), ['MBYTES'], ['MB']),
  named('gigabytes', data(1e9), ['GBYTES'], ['GB']),
  named('kibibytes', data(2 ** 10), ['KIBYTES'], ['KiB']),
  named('mebibytes', data(2 ** 20), ['MIBYTES'], ['MiB']),
  named('gibibytes', data(2 ** 30), ['GIBYTES'], ['GiB']),
  named('a ratio (0 to 1)', RATIO, ['PERCENT_ZERO_ONE'], []),
  named('a percentage (0 to 100)', PERCENT, ['PERCENT_ZERO_HUNDRED'], ['%', 'percent']),
];

const BASES = { time: 'seconds', data: 'bytes', ratio: 'a ratio' };
/** The factors by which people convert each kind. Any other may mean anything, such as "per minute". */
const STEPS = { time: [1000], data: [1000, 1024], ratio: [100] };
/** A gibibyte is 7% more than a gigabyte, and dashboards take one for the other. */
const TOLERANCE = 1.1;

/** The unit in which a widget takes its values to be. */
export function shownUnit({ unit, customUnit = '', scale }: Display): Unit | undefined {
  if (!unit) return undefined;
  // UNIT_PERCENT may mean the share of the range, which is the value itself only from 0 to 100.
  if (unit === 'UNIT_PERCENT') return scale?.max === 100 && !scale.min ? PERCENT : undefined;
  if (unit === 'UNIT_CUSTOM') {
    const symbol = customUnit.trim().replace(/\/s(ec)?$/, '');
    return NAMED_UNITS.find(({ symbols }) => symbols.includes(symbol))?.unit;
  }
  const setting = unit.slice('UNIT_'.length);
  return NAMED_UNITS.find(({ settings }) => settings.includes(setting))?.unit;
}

const entryOf = ({ kind, size }: Unit): NamedUnit | undefined =>
  NAMED_UNITS.find(({ unit }) => unit.kind === kind && isClose(unit.size, size));

export function unitName(unit: Unit): string {
  const factor = unit.size > 1 ? `divided by ${tidy(unit.size)}` : `times ${tidy(1 / unit.size)}`;
  return entryOf(unit)?.name ?? `${own(BASES, unit.kind) ?? 'a number'} ${factor}`;
}

/** Coralogix's value for a unit, where it has one. */
export function settingFor(unit: Unit): string | undefined {
  const setting = entryOf(unit)?.settings[0];
  return setting && `UNIT_${setting}`;
}

export const tidy = (value: number): number => Number(value.toPrecision(12));

/** The unit that the values are really in, if it is certain that showing them as `shown` misleads. */
export function conflictingUnit(inferred: Unit, shown: Unit): Unit | undefined {
  const actual = shown.kind === 'ratio' ? asRatio(inferred) : inferred;
  if (actual.kind !== shown.kind) {
    const isAmount = actual.kind === 'time' || actual.kind === 'data';
    return isAmount && !actual.isScaled ? actual : undefined;
  }
  const error = Math.max(actual.size / shown.size, shown.size / actual.size);
  return error > TOLERANCE && isConversion(actual) ? actual : undefined;
}

function isConversion(unit: Unit): boolean {
  const isPowerOf = (step: number): boolean =>
    isClose(step ** Math.round(Math.log(unit.size) / Math.log(step)), unit.size);
  return entryOf(unit) !== undefined || (own(STEPS, unit.kind) ?? []).some(isPowerOf);
}
