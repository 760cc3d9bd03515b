import { own } from '../util/json.js';
import { memoize } from '../util/memoize.js';
import { COUNT, data, PERCENT, RATIO, time, type Unit } from './unit.js';

// Prometheus spells a unit out. Coralogix also stores OpenTelemetry's symbols: `_ms`, `_s`, `_By`.
const SUFFIXES: [words: string, unit: Unit][] = [
  ['nanoseconds nanos', time(1e-9)],
  ['microseconds micros usec', time(1e-6)],
  ['milliseconds millis msec ms', time(1e-3)],
  ['seconds secs', time(1)],
  ['minutes', time(60)],
  ['hours', time(3600)],
  ['days', time(86_400)],
  ['bits bit', data(1 / 8)],
  ['bytes byte', data(1)],
  ['kilobytes kbytes kb', data(1e3)],
  ['megabytes mbytes mb', data(1e6)],
  ['gigabytes gbytes gb', data(1e9)],
  ['kibibytes kib', data(2 ** 10)],
  ['mebibytes mib', data(2 ** 20)],
  ['gibibytes gib', data(2 ** 30)],
  ['ratio', RATIO],
  ['percent percentage', PERCENT],
  ['count cores', COUNT],
];
const UNITS = new Map(
  SUFFIXES.flatMap(([words, unit]) => words.split(' ').map((word) => [word, unit] as const)),
);

/** These are units only in the name of a time: `pods_by_ns` counts by namespace. */
const TIME_SYMBOLS = { s: time(1), sec: time(1), us: time(1e-6), ns: time(1e-9) };
const TIME_WORD = /duration|latency|time|elapsed|delay/i;

/** Words after a unit that leave it as it is. */
const QUALIFIER = /^(total|sum|min|max|avg|mean|used|free|sent|received|read|written|p\d+)$/;
/** Before a unit, these make it a condition: `requests_last_5_minutes`, `cost_per_gb`. */
const CONDITION = /^(\d+|per|last)$/;

/** The unit that a metric's or a field's name ends in. */
export const unitInName = memoize((name): Unit | undefined => {
  const words = wordsOf(name);
  while (words.length > 1 && QUALIFIER.test(words.at(-1) ?? '')) words.pop();
  const [last = '', previous = ''] = words.toReversed();
  if (previous === 'per' && last === 'second') {
    const unit = UNITS.get(words.at(-3) ?? '');
    return unit && { ...unit, perSecond: true };
  }
  if (CONDITION.test(previous)) return undefined;
  // OpenTelemetry adds `_ratio` to any gauge without a unit, and Docker's are percentages.
  if (last === 'ratio' && /percent|^container_cpu_utilization/.test(name)) return undefined;
  if (last === '1') return previous === 'utilization' ? RATIO : undefined;
  if (last === 'by') return name.includes('_By') ? data(1) : undefined;
  return UNITS.get(last) ?? (TIME_WORD.test(name) ? own(TIME_SYMBOLS, last) : undefined);
});

function wordsOf(name: string): string[] {
  const spaced = name.replace(/([a-z])([A-Z][a-z]+|[KMG]B)/g, '$1_$2');
  return spaced.toLowerCase().match(/[a-z\d]+/g) ?? [];
}
