description: The 99th percentile of a histogram, against a target.
params:
  metric: { description: 'The histogram, without _bucket.' }
  match: { default: {}, description: Labels that pick the service. }
  probes: { default: {}, description: Labels that leave health checks out. }
  unit: seconds
  target: { default: 1, description: 'Yellow from this 99th percentile, in that unit.' }
  alarm: { default: 2, description: Red from this one. }
scaffold:
  like: latency
  if: latency
  rank: 95
  topic: latency
  with:
    target: { target: p99, required: true }
    alarm: { target: p99, times: 2 }
sections:
  - name: Health
    widgets:
      - title: Latency p99
        description: In the last 5 minutes. Blank when there were no requests.
        type: gauge
        promql: histogram_quantile(0.99, sum by (le) (rate($(metric)_bucket{$(match), $(probes)}[5m]))) >= 0
        unit: $(unit)
        thresholds: { 0: green, $(target): yellow, $(alarm): red }
