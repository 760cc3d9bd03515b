const PARTS = { histogram: ['_bucket', '_count', '_sum'], summary: ['_count', '_sum'] };

/** A snapshot of the service `api`. A metric is a gauge picked by `job` unless it says otherwise; `labels` lists values. */
export function snapshotOf(metrics, rest = {}) {
  const metricOf = ({ name, type = 'gauge', labels = {}, ...others }) => ({
    name,
    type,
    series: PARTS[type]?.map((suffix) => name + suffix) ?? [name],
    match: { job: 'api' },
    labels: Object.fromEntries(
      Object.entries({ ...labels, ...(type === 'histogram' && { le: [] }) }).map(
        ([label, values]) => [label, { values }],
      ),
    ),
    ...others,
  });
  return { version: 1, service: 'api', gaps: [], metrics: metrics.map(metricOf), ...rest };
}
