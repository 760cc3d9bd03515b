description: The Node.js runtime. The defaults are prom-client's names.
params:
  match: {}
  by: { default: instance, description: The label that tells replicas apart. }
  lag: nodejs_eventloop_lag_p99_seconds
  heap: nodejs_heap_size_used_bytes
scaffold:
  when: [nodejs_.*, v8js_.*]
  rank: 58
  topic: saturation
  covers: (nodejs|v8js)_.*
  with:
    by: { anchor: replica, otherwise: [] }
    lag: { metric: nodejs_eventloop_(lag|delay)_p99.* }
    heap: { metric: nodejs_heap_size_used_bytes|v8js_memory_heap_used.* }
sections:
  - name: Resources
    widgets:
      - title: Event loop lag
        type: lineChart
        promql: max by ($(by)) ($(lag){$(match)})
        unit: seconds
      - title: Heap
        type: lineChart
        promql: sum by ($(by)) ($(heap){$(match)})
        unit: bytesIec
        min: 0
