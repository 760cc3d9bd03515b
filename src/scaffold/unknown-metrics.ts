import type { PlanWidget } from '../plan/format.js';
import { selectorText } from '../promql/strings.js';
import { metricPrefix, serviceMatchers } from '../telemetry/service-keys.js';
import type { Metric } from '../telemetry/snapshot.js';
import { planUnitOf } from './units.js';

// A metric that no recipe knows is drawn by its type and unit, and ranked by the words of its name.

const BOILERPLATE =
  /^(go|process|promhttp|scrape|jvm|nodejs|v8js|python|node|net_conntrack|otel|target|kube|container|k8s|system|up)(_|$)|:|_(info|created|version|enabled|limit|max|min|capacity|timestamp(_seconds)?|time_seconds|config\w*)$|_(start|boot|last|min|max)_|retention|successful$/;
const TELLING: [RegExp, number][] = [
  [/error|fail|drop|reject|timeout|exceeded|corrupt/, 12],
  [/active|in_?flight|pending|lag|backlog|queue|head_series$/, 10],
  [/processed|appended|ingested|handled|orders|jobs|queries/, 10],
  [/received|sent|completed|samples/, 4],
  [/size|bytes/, 2],
];
const MAIN_WORK = /(query|request|job|task|evaluation|processing)_(duration|latency)/;
const NOT_A_GROUP = /^(le|quantile|job|instance|env|environment|service|service_name|pod|cx_\w+)$/;
const SUFFIX =
  /_(total|count|seconds|milliseconds|microseconds|nanoseconds|bytes|ratio|percent|ms|s|By|1)$/;
const MOST_GROUPS = 8;

export interface Guess {
  widget: PlanWidget;
  /** The same as one number, for a dashboard that has too few. */
  headline?: PlanWidget;
  rank: number;
}

export function guessWidgets(metrics: Metric[], service: string): Guess[] {
  const perFamily = new Map<string, number>();
  const busy = metrics.filter(({ idle }) => !idle).map(({ name }) => name);
  // A failure count of zero is good news only where something beside it is at work.
  const isUnused = ({ name, idle }: Metric): boolean => {
    const part = name.replace(SUFFIX, '').replace(/[^_]*$/, '');
    return idle === true && !busy.some((other) => other.startsWith(part));
  };
  return metrics
    .filter(({ name }) => !BOILERPLATE.test(name) && /^\w+$/.test(name))
    .map((metric) => ({ metric, rank: rankOf(metric) }))
    .filter(({ metric, rank }) => !metric.idle || (rank >= 30 && metric.type === 'counter'))
    .map(({ metric, rank }) => ({ metric, rank: rank - (isUnused(metric) ? 15 : 0) }))
    .sort((a, b) => b.rank - a.rank)
    .map(({ metric, rank }) => {
      // The best of each part of a program says more than all of one part.
      const family = metric.name.split('_').slice(0, 3).join('_');
      perFamily.set(family, (perFamily.get(family) ?? -1) + 1);
      return { ...widgetsFor(metric, service), rank: rank - 5 * (perFamily.get(family) ?? 0) };
    });
}

function rankOf({ name, type, idle }: Metric): number {
  // A duration in a gauge is that of the last run of something, often of the start.
  if (/duration|latency/.test(name)) {
    return (
      (type === 'gauge' ? 20 : 32) + (MAIN_WORK.test(name) ? 9 : 0) - name.split('_').length / 2
    );
  }
  return (
    30 +
    Math.max(0, ...TELLING.map(([pattern, bonus]) => (pattern.test(name) ? bonus : 0))) -
    name.split('_').length / 2 -
    (idle ? 8 : 0)
  );
}

function titleOf({ name }: Metric, service: string): string {
  const prefix = metricPrefix(service);
  const words = (name.startsWith(prefix) ? name.slice(prefix.length) : name)
    .replace(SUFFIX, '')
    .replace(SUFFIX, '')
    .replaceAll('_', ' ');
  return words.charAt(0).toUpperCase() + words.slice(1, 48);
}

function widgetsFor(metric: Metric, service: string): Omit<Guess, 'rank'> {
  const { name, type, labels } = metric;
  const title = titleOf(metric, service);
  const unit = planUnitOf(metric);
  const group = Object.entries(labels).find(
    ([label, { values = [], more }]) =>
      !NOT_A_GROUP.test(label) && !more && values.length > 1 && values.length <= MOST_GROUPS,
  )?.[0];
  const series = (suffix = ''): string => selectorText(name + suffix, serviceMatchers(metric));
  const over = (operation: string, operand: string, ...by: (string | undefined)[]): string =>
    by.some(Boolean)
      ? `${operation} by (${by.filter(Boolean).join(', ')}) (${operand})`
      : `${operation}(${operand})`;
  const rate = (suffix?: string): string => `rate(${series(suffix)}[\${__rate_interval}])`;
  const chart = (heading: string, promql: string, shown = unit): PlanWidget => ({
    title: heading,
    type: 'lineChart',
    promql,
    unit: shown,
  });

  if (type === 'histogram') {
    return {
      widget: chart(
        `${title} p95`,
        `histogram_quantile(0.95, ${over('sum', rate('_bucket'), 'le', group)})`,
      ),
    };
  }
  if (type === 'summary') {
    return {
      widget: chart(
        `${title}, mean`,
        `${over('sum', rate('_sum'), group)} / ${over('sum', rate('_count'), group)}`,
      ),
    };
  }
  if (type === 'counter') {
    const headline: PlanWidget = {
      title: `${title} in all`,
      type: 'gauge',
      promql: `sum(increase(${series()}[\${__range}]))`,
      unit,
    };
    return {
      widget: chart(
        `${title} per second`,
        over('sum', rate(), group),
        unit === 'seconds' ? 'ratio' : unit,
      ),
      headline,
    };
  }
  // Shares and durations do not add up.
  const operation = unit === undefined || unit === 'bytesIec' ? 'sum' : 'max';
  return {
    widget: chart(title, over(operation, series(), group)),
    headline: { title: `${title} now`, type: 'gauge', promql: over(operation, series()), unit },
  };
}
