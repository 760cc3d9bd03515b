description: The Go runtime.
params:
  match: {}
  by: { default: instance, description: The label that tells replicas apart. }
sections:
  - name: Resources
    widgets:
      - title: Goroutines
        type: lineChart
        promql: sum by ($(by)) (go_goroutines{$(match)})
        min: 0
      - title: Time paused for GC
        type: lineChart
        promql: sum by ($(by)) (rate(go_gc_duration_seconds_sum{$(match)}[${__rate_interval}]))
        unit: ratio
