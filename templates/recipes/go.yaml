description: The Go runtime.
params:
  match: {}
  by: { default: instance, description: The label that tells replicas apart. }
scaffold:
  when: [go_goroutines, &goroutines '(process_runtime_)?go_goroutine(s|_count)(__.*|_1)?']
  rank: 45
  topic: saturation
  covers: (process_runtime_)?go_.*
  spellings:
    go_goroutines: *goroutines
    go_memstats_heap_inuse_bytes: process_runtime_go_mem_heap_inuse(_By|_bytes)?
  with:
    by: { anchor: replica, otherwise: [] }
sections:
  - name: Resources
    widgets:
      - title: Goroutines
        type: lineChart
        promql: sum by ($(by)) (go_goroutines{$(match)})
        decimals: 0
        min: 0
      - title: Time paused for GC
        type: lineChart
        promql: sum by ($(by)) (rate(go_gc_duration_seconds_sum{$(match)}[${__rate_interval}]))
        unit: ratio
      - title: Heap
        key: go-heap
        type: lineChart
        promql: sum by ($(by)) (go_memstats_heap_inuse_bytes{$(match)})
        unit: bytesIec
        min: 0
