description: Rate, errors and latency from a service's spans.
params:
  match: { description: 'Fields that pick the service, such as { $l.serviceName: checkout }.' }
  failed:
    {
      type: dataprime,
      default: "tags['error'] == true",
      description: A condition that is true of a failed span.,
    }
  counted:
    type: dataprime
    default: 'true'
    description: A condition that is true of the spans that count towards success.
  tier: frequent
  window: { default: 5m, description: The range of the tiles in Health. }
scaffold:
  when: [{ rows: spans }]
  rank: 50
  topic: latency
  with:
    match: { rows: match }
    tier: { rows: tier }
    window: { rows: window }
    failed: { rows: failed }
    counted:
      seen:
        field: $l.operationName
        gives:
          '!$l.operationName.matches(/^.*\/(healthz?|healthcheck|livez|readyz|metrics)$/)': .*/(healthz?|healthcheck|livez|readyz|metrics)
  # Where there are no request metrics, spans stand in for them.
  widgets:
    Up: { unless: [primary, up], rank: 99 }
    Span success rate: { if: failed, unless: primary, rank: 88 }
    Span latency p95: { unless: primary, rank: 88 }
    Spans by operation: { unless: primary, rank: 87 }
    Slowest traces: { unless: primary }
    Failed spans by operation: { if: failed }
  assumptions:
    - { unless: failed, text: 'No span was marked as failed, so span errors are not drawn.' }
    - if: [failed, counted]
      unless: primary
      text: Probes such as /healthz and /metrics are left out of the span success rate.
sections:
  - name: Health
    widgets:
      - title: Up
        key: spans-up
        description: Whether any spans arrived in the last $(window). A service with nothing to do may be silent too.
        type: gauge
        tier: $(tier)
        time: $(window)
        dataprime: source spans | filter $(match) | aggregate if(count() > 0, 1, 0) as up
        decimals: 0
        min: 0
        max: 1
        thresholds: { 0: red, 1: green }
      - title: Span success rate
        description: The share of spans in the last $(window) that did not fail. It is empty without traffic.
        type: gauge
        tier: $(tier)
        time: $(window)
        dataprime: |-
          source spans | filter $(match) | filter $(counted)
          | aggregate count() as spans, count_if($(failed)) as failed
          | filter spans > 0 | choose 100 - 100 * failed / spans as success
        unit: percent
        thresholds: { 0: red, 99: yellow, 99.9: green }
      - title: Span latency p95
        description: In the last $(window), 95% of spans were faster than this.
        type: gauge
        tier: $(tier)
        time: $(window)
        dataprime: source spans | filter $(match) | aggregate percentile(0.95, $m.duration) as p95
        unit: microseconds
  - name: Traces
    widgets:
      - title: Slowest 5% by operation
        description: The 95th percentile of each operation's duration.
        type: lineChart
        tier: $(tier)
        dataprime: |-
          source spans | filter $(match)
          | groupby $m.timestamp / $p.timeRange.suggestedInterval as time, $l.operationName as operation aggregate percentile(0.95, $m.duration) as p95
        unit: microseconds
      - title: Failed spans by operation
        type: lineChart
        tier: $(tier)
        dataprime: |-
          source spans | filter $(match)
          | groupby $m.timestamp / $p.timeRange.suggestedInterval as time, $l.operationName as operation aggregate count_if($(failed)) as failed
        decimals: 0
      - title: Spans by operation
        type: lineChart
        tier: $(tier)
        dataprime: |-
          source spans | filter $(match)
          | countby $m.timestamp / $p.timeRange.suggestedInterval as time, $l.operationName as operation into spans
        decimals: 0
      - title: Slowest traces
        type: table
        tier: $(tier)
        dataprime: |-
          source spans | filter $(match) | orderby $m.duration desc | limit 50
          | choose $m.timestamp as time, $l.operationName as operation, $m.duration / 1000 as ms, traceID as trace
