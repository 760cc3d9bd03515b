description: How long requests take, from the quantiles of a summary.
params:
  metric: { description: The summary. }
  match: { default: {}, description: Labels that pick the service. }
  probes: { default: {}, description: Labels that leave health checks out. }
  unit: seconds
  p95:
    { default: {}, description: 'Colours for the 95th percentile, such as { 0: green, 0.5: red }.' }
  p99: { default: {}, description: The same for the 99th. }
scaffold:
  like: latency-mean
  if: traffic
  unless: latency
  rank: 94
  topic: latency
  with:
    p95: { target: latency, colors: [green, red] }
    p99: { target: p99, colors: [green, red] }
  widgets:
    Latency p99: { if: p99 }
sections:
  - name: Health
    widgets:
      - title: Latency p95
        description: &worst Of the slowest instance and route, since a summary's quantiles cannot be combined.
        type: gauge
        promql: max($(metric){$(match), $(probes), quantile="0.95"} >= 0)
        unit: $(unit)
        thresholds: $(p95)
      - title: Latency p99
        description: *worst
        type: gauge
        promql: max($(metric){$(match), $(probes), quantile="0.99"} >= 0)
        unit: $(unit)
        thresholds: $(p99)
  - name: Requests
    widgets:
      - title: Latency by quantile
        description: *worst
        type: lineChart
        promql: max by (quantile) ($(metric){$(match), $(probes)} >= 0)
        unit: $(unit)
        min: 0
