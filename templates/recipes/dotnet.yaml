description: >-
  The .NET runtime. The names are those of .NET 9 and later, and scaffold also knows those of prometheus-net and of
  OpenTelemetry's runtime instrumentation. For CPU and memory, add process.
params:
  match: {}
  by: { default: instance, description: The label that tells replicas apart. }
  generation:
    { default: gc_heap_generation, description: The label that names a collection's generation. }
scaffold:
  when:
    - &collections (process_runtime_)?dotnet_(gc_collections|collection_count).*
    - (process_runtime_)?dotnet_.*
  rank: 62
  topic: saturation
  covers:
    - (process_runtime_)?dotnet_.*
    - (system_runtime|system_net|microsoft_aspnetcore|aspnetcore|kestrel|prometheus_net)_.*
  spellings:
    dotnet_gc_collections_total: *collections
    dotnet_gc_pause_time_seconds_total: dotnet_gc_pause_time(_s)?_total
    dotnet_gc_last_collection_heap_size_bytes:
      - dotnet_gc_last_collection_heap_size(_By)?
      - process_runtime_dotnet_gc_heap_size(_By|_bytes)?
      - dotnet_total_memory_bytes
    dotnet_thread_pool_queue_length_total:
      - (process_runtime_)?dotnet_thread_pool_queue_length(__.*)?
      - system_runtime_threadpool_queue_length
    dotnet_thread_pool_thread_count_total:
      - (process_runtime_)?dotnet_thread_pool_threads?_count(__.*)?
      - system_runtime_threadpool_thread_count
    dotnet_exceptions_total:
      - (process_runtime_)?dotnet_exceptions(_count)?(__.*|_total)
      - system_runtime_exception_count_total
    dotnet_monitor_lock_contentions_total:
      - (process_runtime_)?dotnet_monitor_lock_contention(s|_count)(__.*|_total)
      - system_runtime_monitor_lock_contention_count_total
    kestrel_active_connections: kestrel_active_connections__.*
    kestrel_queued_connections: kestrel_queued_connections__.*
  with:
    by: { anchor: replica, otherwise: [] }
    generation: { label: .*generation, otherwise: [] }
  widgets:
    Exceptions: { rank: 66, topic: errors }
    Thread pool: { rank: 74 }
    Lock contention: { rank: 52 }
    Kestrel connections: { rank: 51 }
sections:
  - name: Runtime
    widgets:
      - title: Exceptions
        description: All that are thrown, whether or not they are caught.
        type: lineChart
        promql: sum by ($(by)) (rate(dotnet_exceptions_total{$(match)}[${__rate_interval}]))
        customUnit: exceptions/s
        min: 0
      - title: Thread pool
        description: If queued work and threads both keep rising, blocking calls are starving the pool.
        type: lineChart
        decimals: 0
        min: 0
        # .NET 9 names these two levels as counters.
        queries:
          - name: queued
            promql: max by ($(by)) (max_over_time(dotnet_thread_pool_queue_length_total{$(match)}[${__rate_interval}]))
          - name: threads
            promql: max by ($(by)) (max_over_time(dotnet_thread_pool_thread_count_total{$(match)}[${__rate_interval}]))
      - title: Heap
        key: dotnet-heap
        type: lineChart
        promql: sum by ($(by)) (dotnet_gc_last_collection_heap_size_bytes{$(match)})
        unit: bytesIec
        min: 0
      - title: Time paused for GC
        key: dotnet-gc
        type: lineChart
        promql: sum by ($(by)) (rate(dotnet_gc_pause_time_seconds_total{$(match)}[${__rate_interval}]))
        unit: ratio
      - title: Garbage collections
        key: dotnet-collections
        description: Those of generation 2 pause the program longest.
        type: lineChart
        promql: sum by ($(generation)) (rate(dotnet_gc_collections_total{$(match)}[${__rate_interval}]))
        customUnit: runs/s
        min: 0
      - title: Lock contention
        type: lineChart
        promql: sum by ($(by)) (rate(dotnet_monitor_lock_contentions_total{$(match)}[${__rate_interval}]))
        customUnit: waits/s
        min: 0
      - title: Kestrel connections
        type: lineChart
        decimals: 0
        min: 0
        queries:
          - { name: open, promql: 'sum by ($(by)) (kestrel_active_connections{$(match)})' }
          - { name: queued, promql: 'sum by ($(by)) (kestrel_queued_connections{$(match)})' }
