import { metricPrefix } from '../../telemetry/service-keys.js';
import type { Metric } from '../../telemetry/snapshot.js';

/** A metric that no recipe knows, read by its name and by how it behaves. */
export interface Signal {
  metric: Metric;
  /** Its name in snake case, without the program's prefix, its unit and `_total`. */
  stem: string;
  /** A count is rated, and a level is shown as it is. */
  kind: 'count' | 'level' | 'distribution';
  /** Whether it stood still while it was watched. */
  isQuiet: boolean;
}

/** Matches any of these whole words of a stem. */
export const anyWord = (words: string): RegExp => new RegExp(`(?<![^_])(?:${words})(?![^_])`);

export const FAILURE = anyWord(
  'err(or)?s?|fail(s|ed|ures?)?|drop(s|ped)?|reject(s|ed|ions)?|refused|denied|timeouts?|timed_out|exceeded|corruptions?|deadlocks?|rollbacks?|abort(s|ed)|fatal|panics?|exceptions?|discarded|lost',
);

const ENDING = /(_total)?((_in)?_((nano|micro|milli)?seconds|bytes|By|[num]?s(ec)?|1))?(_total)?$/;
const FILLER = /^(global_)?(stats?|status)_(?=.)/;
const RUNTIME =
  /^(go|process|os_fd|promhttp|scrape|jvm|nodejs|v8js|python|node|net_conntrack|otel|target|kube|container|k8s|system|up)(_|$)/;
const SETTING = anyWord(
  'settings?|config\\w*|variables|options?|enabled|retention|interval|threshold|limit|max\\w*|min|capacity|quota|peak',
);
const IDENTITY = anyWord(
  'id|uid|pid|port|version|revision|build|term|lsn|watermark|position|generation|(info|index|code|mode|state|status|type|up)$',
);
const CLOCK = anyWord(
  'timestamp|epoch|uptime|(start|boot|last_\\w+|current|min|max)_time|^time$|stats_reset|(created|updated|modified)_at',
);
const POSITION = anyWord('(offsets?|leader|partition)$(?<!has_leader)|last|latest');
const EXPORTER = anyWord('exporter|scrape_(collector|duration|request)');
const SIZE = anyWord('size|memory|mem|heap|rss|resident|usage|used|lag|age|depth|length');
const LEVEL = anyWord(
  'current|open|active(?!_time)|pending|waiting|queued|backlog|connected|connections|clients|series|keys|items|entries|chunks|objects|threads|goroutines|temperature|celsius|ratio|percent',
);
const EVENT = anyWord('total|sent|written|read|in|out|[rt]x|(?!connected|queued|used)\\w{3,}ed');

export function signalsOf(metrics: Metric[], service: string): Signal[] {
  const own = metrics.filter(({ name }) => /^\w+$/.test(name) && !RUNTIME.test(name));
  const prefixes = [metricPrefix(service), ...commonPrefix(own)];
  const rising = own.filter(({ type, behaviour }) => type === 'gauge' && behaviour === 'rising');
  return own.map((metric) => {
    const stem = stemOf(metric.name, prefixes);
    const hasRisingKin = rising.some(({ name }) => familyOf(name) === familyOf(metric.name));
    const isQuiet = metric.behaviour
      ? ['zero', 'constant'].includes(metric.behaviour)
      : metric.idle === true;
    return { metric, stem, isQuiet, kind: kindOf(metric, stem, isQuiet && hasRisingKin) };
  });
}

/** Settings, ids, clocks, build information, and what an exporter says of itself. */
export function isNoise({ metric, stem, kind }: Signal): boolean {
  if (EXPORTER.test(metric.name) || CLOCK.test(stem)) return true;
  if (metric.type !== 'gauge' && kind !== 'level') return false;
  // A rising offset counts messages; any other is a position.
  if (metric.behaviour !== 'rising' && POSITION.test(stem)) return true;
  return metric.name.endsWith('_created') || SETTING.test(stem) || IDENTITY.test(stem);
}

const familyOf = (name: string): string => name.split('_').slice(0, 3).join('_');

/** The first word of most names is the program's, whatever the service is called. */
function commonPrefix(metrics: Metric[]): string[] {
  const firsts = metrics.map(({ name }) => name.replace(/_.*/, '_'));
  const isCommon = (first: string): boolean =>
    firsts.filter((each) => each === first).length > Math.max(4, firsts.length / 2);
  return [...new Set(firsts)].filter(isCommon);
}

function stemOf(name: string, prefixes: string[]): string {
  const prefix = prefixes.find((each) => name.startsWith(each)) ?? '';
  const rest = name.slice(prefix.length).replace(FILLER, '').replace(ENDING, '');
  // `orders_total` is about orders, even in a service of that name.
  const stem = /^(total|count|bytes|seconds)?$/.test(rest) ? name.replace(ENDING, '') : rest;
  return stem.replace(/([a-z\d])([A-Z])/g, '$1_$2').toLowerCase();
}

function kindOf(metric: Metric, stem: string, isQuietAmongCounts: boolean): Signal['kind'] {
  const { type, behaviour, unit } = metric;
  if (type === 'histogram' || type === 'summary') return 'distribution';
  if (type === 'counter') return behaviour === 'moving' ? 'level' : 'count';
  if (behaviour === 'rising') {
    // A disk that fills only rises too.
    const mayBeLevel = LEVEL.test(stem) || unit === 'bytes';
    return SIZE.test(stem) || (mayBeLevel && !EVENT.test(stem)) ? 'level' : 'count';
  }
  const looksCounted = isQuietAmongCounts || stem.startsWith('total_');
  return behaviour !== 'moving' && looksCounted && FAILURE.test(stem) ? 'count' : 'level';
}
