import { listOf, plural } from '../../util/words.js';
import { serviceMatchers } from '../../telemetry/service-keys.js';
import type { Metric, RowSource, Snapshot } from '../../telemetry/snapshot.js';
import { unbroken } from './terminal.js';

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

const rowsText = (source: RowSource | undefined): string =>
  source
    ? `${plural(source.fields.length, 'field')} in the ${source.tier} tier, by ${matchText(source.match)}`
    : 'none found';

export function snapshotText({ service, metrics, logs, spans, hints, gaps }: Snapshot): string {
  return [
    service,
    `  Metrics  ${metricsText(metrics)}`,
    `  Logs     ${rowsText(logs)}`,
    `  Spans    ${rowsText(spans)}`,
    ...(spans?.errorCondition ? [`           failed when ${spans.errorCondition}`] : []),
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
