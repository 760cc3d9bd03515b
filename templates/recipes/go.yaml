description: The Go runtime.
params:
  match: {}
  by: { default: instance, description: The label that tells replicas apart. }
scaffold:
  when: [go_goroutines]
  rank: 45
  topic: saturation
  covers: go_.*
  with:
    by: { anchor: replica, otherwise: [] }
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
