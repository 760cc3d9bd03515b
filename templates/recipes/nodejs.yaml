description: The Node.js runtime. The defaults are prom-client's names.
params:
  match: {}
  by: { default: instance, description: The label that tells replicas apart. }
  lag: nodejs_eventloop_lag_p99_seconds
  heap: nodejs_heap_size_used_bytes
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
