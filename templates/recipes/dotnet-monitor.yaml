description: The .NET runtime, from dotnet-monitor's default counters. For requests, add dotnet-monitor-http.
params:
  match: {}
  by: { default: instance, description: The label that tells replicas apart. }
  interval: { default: 5, description: "The monitor's GlobalCounter:IntervalSeconds." }
scaffold:
  when: [systemruntime_working_set_bytes]
  rank: 62
  topic: saturation
  covers: (systemruntime|microsoftaspnetcorehosting)_.*
  with:
    by: { anchor: replica, otherwise: [] }
  widgets:
    Up: { rank: 99.5 }
    Thread pool: { rank: 74 }
    Exceptions: { rank: 66, topic: errors }
    Lock contention: { rank: 52 }
  assumptions:
    - dotnet-monitor is taken to count in intervals of 5 seconds, which is its default.
sections:
  - name: Health
    widgets:
      # The monitor outlives the program, and goes on serving its last samples with their old times.
      - title: Up
        description: The share of monitors that answer, and whose program has reported in the last 2 minutes.
        type: gauge
        promql: |-
          count(up{$(match)} == 1 and on ($(by)) present_over_time(systemruntime_working_set_bytes{$(match)}[2m]))
          / count(up{$(match)}) or vector(0)
        unit: ratio
        decimals: 0
        thresholds: { 0: red, 0.51: yellow, 1: green }
  # Counts and pauses here are those of one interval, and no running totals.
  - name: Runtime
    widgets:
      - title: Exceptions
        description: All that are thrown, whether or not they are caught.
        type: lineChart
        promql: sum by ($(by)) (avg_over_time(systemruntime_exception_count{$(match)}[${__rate_interval}])) / $(interval)
        customUnit: exceptions/s
        min: 0
      - title: Thread pool
        description: If queued work and threads both keep rising, blocking calls are starving the pool.
        type: lineChart
        decimals: 0
        min: 0
        queries:
          - name: queued
            promql: max by ($(by)) (max_over_time(systemruntime_threadpool_queue_length{$(match)}[${__rate_interval}]))
          - name: threads
            promql: max by ($(by)) (max_over_time(systemruntime_threadpool_thread_count{$(match)}[${__rate_interval}]))
      - title: Heap
        type: lineChart
        promql: sum by ($(by)) (systemruntime_gc_heap_size_bytes{$(match)})
        unit: bytesIec
        min: 0
      - title: Time paused for GC
        type: lineChart
        promql: sum by ($(by)) (avg_over_time(systemruntime_total_pause_time_by_gc_ms{$(match)}[${__rate_interval}])) / 1000 / $(interval)
        unit: ratio
        min: 0
      - title: Lock contention
        type: lineChart
        promql: sum by ($(by)) (avg_over_time(systemruntime_monitor_lock_contention_count{$(match)}[${__rate_interval}])) / $(interval)
        customUnit: waits/s
        min: 0
  - name: Resources
    widgets:
      # Named as a ratio, but it runs from 0 to 100.
      - title: CPU
        description: The share of its CPUs that the program uses.
        type: lineChart
        promql: max by ($(by)) (avg_over_time(systemruntime_cpu_usage_ratio{$(match)}[${__rate_interval}]))
        unit: percent
        ignore: widget/unit
        min: 0
      - title: Memory
        type: lineChart
        promql: sum by ($(by)) (systemruntime_working_set_bytes{$(match)})
        unit: bytesIec
        min: 0
