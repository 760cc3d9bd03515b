import { listOf, plural } from '../../util/words.js';
import { mainMetricsFirst } from '../../scaffold/guesses/main-metrics.js';
import { serviceMatchers } from '../../telemetry/service-keys.js';
import type { Metric, RowSource, Snapshot } from '../../telemetry/snapshot.js';
import { unbroken } from './terminal.js';

const MOST_METRICS_NAMED = 8;
const MOST_LABELS_NAMED = 6;
const INDENT = ' '.repeat(11);

const matchText = (match: Record<string, string>): string =>
  Object.entries(match)
    .map(([key, value]) => `${key}=${JSON.stringify(value)}`)
    .join(', ') || 'name';

const scopeText = (metric: Metric): string => serviceMatchers(metric).join(', ') || 'name';

function metricsText(metrics: Metric[]): string {
  if (metrics.length === 0) return 'none found';
  const counts = (['counter', 'gauge', 'histogram', 'summary'] as const).flatMap((type) => {
    const count = metrics.filter((metric) => metric.type === type).length;
    return count > 0 ? plural(count, type, type === 'summary' ? 'summaries' : undefined) : [];
  });
  return `${counts.join(', ')}, by ${listOf([...new Set(metrics.map(scopeText))], 'and')}`;
}

/** "http_requests_total (counter): route, status". The labels that pick the service are left out. */
function metricLine({ name, type, labels, match }: Metric): string {
  const others = Object.keys(labels).filter((label) => !Object.hasOwn(match, label));
  const named = others.slice(0, MOST_LABELS_NAMED);
  if (named.length < others.length) named.push('…');
  return `${name} (${type})${named.length > 0 ? `: ${named.join(', ')}` : ''}`;
}

function mainMetricLines(snapshot: Snapshot): string[] {
  const lines = mainMetricsFirst(snapshot).slice(0, MOST_METRICS_NAMED).map(metricLine);
  const rest = snapshot.metrics.length - lines.length;
  if (rest > 0) lines.push(`and ${rest} more, which the snapshot lists`);
  return lines.map((line) => INDENT + line);
}

const rowsText = (source: RowSource | undefined): string =>
  source
    ? `${plural(source.fields.length, 'field')} in the ${source.tier} tier, by ${matchText(source.match)}`
    : 'none found';

export function snapshotText(snapshot: Snapshot): string {
  const { service, metrics, logs, spans, hints, gaps } = snapshot;
  return [
    service,
    `  Metrics  ${metricsText(metrics)}`,
    ...mainMetricLines(snapshot),
    `  Logs     ${rowsText(logs)}`,
    `  Spans    ${rowsText(spans)}`,
    ...(spans?.errorCondition ? [`${INDENT}failed when ${spans.errorCondition}`] : []),
    ...(hints
      ? [
          `  Source   ${plural(hints.metrics.length, 'metric')}, ${plural(hints.queues.length, 'queue')}`,
        ]
      : []),
    ...gaps.map((gap) => `  Gap      ${gap}`),
  ]
    .map(unbroken)
    .join('\n');
}
