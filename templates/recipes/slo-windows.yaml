description: An SLO on the share of short windows in which a query meets a threshold. The query's own groups each get one.
params:
  query: { type: promql, description: 'What to measure, such as a latency quantile.' }
  threshold: { type: number }
  operator:
    { type: promql, default: <=, description: How a good value compares with the threshold. }
  window: { default: 5m, description: "Coralogix's own SLOs take 1m or 5m." }
  target: { type: objective, default: 99, description: 'In percent, below 100.' }
  period: { default: 28d, description: "Coralogix's own SLOs take 7d, 14d, 21d, 28d or 90d." }
  name: Latency
  every:
    default: 1m
    description: How often the query is read in a window. If its own range covers the window, give the window.
  missing:
    type: promql
    default: ''
    description: For a query without groups, or vector(0) counts a window without data as bad, and or vector(1) as good.
sections:
  - name: $(name) SLO
    widgets:
      # A window without traffic gives NaN, which fails every comparison, so it is left out.
      # A range includes both its ends in Prometheus 2. The offsets keep what lies on an edge from counting twice.
      - title: $(name) SLI, $(period)
        description: The share of $(window) windows that met the threshold throughout. The target is $(target)%.
        type: gauge
        promql: 100 * avg_over_time((min_over_time(((($(query)) >= -Inf) $(operator) bool $(threshold))[$(window):$(every)] offset 1s) $(missing))[$(period):$(window)] offset 1s)
        unit: percent
        thresholds: { 0: red, $(target): green }
      - title: $(name) budget left, $(period)
        description: How much is left of the bad windows that the target allows. Below 0, the SLO is missed.
        type: gauge
        promql: 100 - 100 * (100 - 100 * avg_over_time((min_over_time(((($(query)) >= -Inf) $(operator) bool $(threshold))[$(window):$(every)] offset 1s) $(missing))[$(period):$(window)] offset 1s)) / (100 - $(target))
        unit: percent
        thresholds: { 0: red, 10: yellow, 25: green }
      - title: $(name) burn rate, 1h
        description: At 1, the budget lasts exactly $(period). At 10, it lasts a tenth of that.
        type: lineChart
        promql: (100 - 100 * avg_over_time((min_over_time(((($(query)) >= -Inf) $(operator) bool $(threshold))[$(window):$(every)] offset 1s) $(missing))[1h:$(window)] offset 1s)) / (100 - $(target))
        min: 0
