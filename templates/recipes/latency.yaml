description: How long requests take, from a histogram.
params:
  metric: { description: 'The histogram, without _bucket.' }
  match: { default: {}, description: Labels that pick the service. }
  by: { default: [], description: The label that tells requests apart. }
  unit: seconds
  target: { default: 0.5, description: 'Yellow from this 95th percentile, in that unit.' }
  alarm: { default: 1, description: Red from this one. }
sections:
  - name: Health
    widgets:
      - title: Latency p95
        type: gauge
        promql: histogram_quantile(0.95, sum by (le) (rate($(metric)_bucket{$(match)}[${__range}])))
        unit: $(unit)
        thresholds: { 0: green, $(target): yellow, $(alarm): red }
  - name: Requests
    widgets:
      - title: Latency
        type: lineChart
        unit: $(unit)
        queries:
          - name: p50
            promql: histogram_quantile(0.5, sum by (le) (rate($(metric)_bucket{$(match)}[${__rate_interval}])))
          - name: p99
            promql: histogram_quantile(0.99, sum by (le) (rate($(metric)_bucket{$(match)}[${__rate_interval}])))
      - title: Slowest 5%
        type: lineChart
        promql: histogram_quantile(0.95, sum by (le, $(by)) (rate($(metric)_bucket{$(match)}[${__rate_interval}])))
        unit: $(unit)
