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
    lag: { metric: [nodejs_eventloop_(lag|delay)_p99.*, nodejs_eventloop_lag_seconds] }
    heap: { metric: nodejs_heap_size_used_bytes|v8js_memory_heap_used.* }
  spellings:
    nodejs_gc_duration_seconds: v8js_gc_duration(_s|_seconds)?
    nodejs_active_handles: v8js_resource_active(__.*)?
  widgets:
    Event loop lag: { rank: 74 }
    Active handles: { rank: 48 }
sections:
  - name: Resources
    widgets:
      - title: Event loop lag
        description: How long ready work waits for its turn. Every request is slowed by as much. An idle program shows about 10 ms, the period of the timer that measures it.
        type: lineChart
        promql: max by ($(by)) ($(lag){$(match)})
        unit: seconds
      - title: Heap
        type: lineChart
        promql: sum by ($(by)) ($(heap){$(match)})
        unit: bytesIec
        min: 0
      - title: Time paused for GC
        key: nodejs-gc
        type: lineChart
        promql: sum by ($(by)) (rate(nodejs_gc_duration_seconds_sum{$(match)}[${__rate_interval}]))
        unit: ratio
      - title: Active handles
        key: nodejs-handles
        description: Sockets, servers and other handles that are open. Steady growth is a leak.
        type: lineChart
        promql: sum by ($(by)) (nodejs_active_handles{$(match)})
        decimals: 0
        min: 0
