description: Rate, errors and latency from a service's spans.
params:
  match: { description: 'Fields that pick the service, such as { $l.serviceName: checkout }.' }
  failed:
    {
      type: dataprime,
      default: "tags['error'] == true",
      description: A condition that is true of a failed span.,
    }
  tier: frequent
scaffold:
  when: [{ rows: spans }]
  rank: 50
  topic: latency
  with:
    match: { rows: match }
    tier: { rows: tier }
    failed: { rows: failed }
  # Where there are no request metrics, spans stand in for them.
  widgets:
    Span success rate: { if: failed, unless: primary, rank: 88 }
    Span latency p95: { unless: primary, rank: 88 }
    Spans by operation: { unless: primary, rank: 87 }
    Slowest traces: { unless: primary }
    Failed spans by operation: { if: failed }
  assumptions:
    - { unless: failed, text: 'No span was marked as failed, so span errors are not drawn.' }
sections:
  - name: Health
    widgets:
      - title: Span success rate
        type: gauge
        tier: $(tier)
        dataprime: source spans | filter $(match) | aggregate 100 - 100 * count_if($(failed)) / max(count(), 1) as success
        unit: percent
        thresholds: { 0: red, 99: yellow, 99.9: green }
      - title: Span latency p95
        type: gauge
        tier: $(tier)
        dataprime: source spans | filter $(match) | aggregate percentile(0.95, $m.duration) as p95
        unit: microseconds
  - name: Traces
    widgets:
      - title: Slowest 5% by operation
        type: lineChart
        tier: $(tier)
        dataprime: |-
          source spans | filter $(match)
          | groupby $m.timestamp / $p.timeRange.suggestedInterval as time, $l.operationName aggregate percentile(0.95, $m.duration) as p95
        unit: microseconds
      - title: Failed spans by operation
        type: lineChart
        tier: $(tier)
        dataprime: |-
          source spans | filter $(match)
          | groupby $m.timestamp / $p.timeRange.suggestedInterval as time, $l.operationName aggregate count_if($(failed)) as failed
      - title: Spans by operation
        type: lineChart
        tier: $(tier)
        dataprime: |-
          source spans | filter $(match)
          | countby $m.timestamp / $p.timeRange.suggestedInterval as time, $l.operationName into spans
      - title: Slowest traces
        type: dataTable
        tier: $(tier)
        dataprime: |-
          source spans | filter $(match) | orderby $m.duration desc | limit 50
          | choose $m.timestamp, $l.operationName, $m.duration / 1000 as ms, traceID
