description: An SLO on the share of short windows in which a query meets a threshold. The query's own groups each get one.
params:
  query: { type: promql, description: 'What to measure, such as a latency quantile.' }
  threshold: { type: number }
  operator:
    { type: promql, default: <=, description: How a good value compares with the threshold. }
  window: { default: 5m, description: "Coralogix's own SLOs take 1m or 5m." }
  target: { default: 99, description: In percent. }
  period: { default: 28d, description: "Coralogix's own SLOs take 7d, 14d, 21d, 28d or 90d." }
  name: Latency
sections:
  - name: $(name) SLO
    widgets:
      # A window without traffic gives NaN, which fails every comparison, so it is left out.
      - title: $(name) SLI, $(period)
        type: gauge
        promql: 100 * avg_over_time(((($(query)) >= -Inf) $(operator) bool $(threshold))[$(period):$(window)])
        unit: percent
        thresholds: { 0: red, $(target): green }
      - title: $(name) budget left, $(period)
        type: gauge
        promql: 100 - 100 * (100 - 100 * avg_over_time(((($(query)) >= -Inf) $(operator) bool $(threshold))[$(period):$(window)])) / (100 - $(target))
        unit: percent
        thresholds: { 0: red, 10: yellow, 25: green }
      - title: $(name) burn rate, 1h
        type: lineChart
        promql: (100 - 100 * avg_over_time(((($(query)) >= -Inf) $(operator) bool $(threshold))[1h:$(window)])) / (100 - $(target))
        min: 0
