recipe: dotnet
tests:
  - name: A program at ease
    series:
      'dotnet_gc_last_collection_heap_size_bytes{instance="a", gc_heap_generation="gen2"}': 400x90
      'dotnet_gc_last_collection_heap_size_bytes{instance="a", gc_heap_generation="loh"}': 100x90
      'dotnet_gc_collections_total{instance="a", gc_heap_generation="gen0"}': 0+30x90
      'dotnet_gc_pause_time_seconds_total{instance="a"}': 0+0.6x90
      'kestrel_active_connections{instance="a"}': 12x90
    expect:
      Heap: { value: 500 }
      Garbage collections: { series: { gen0: 0.50 } }
      Time paused for GC: { value: 0.010 }
      Kestrel connections: { series: { open a: 12 } }
  - name: The thread pool is starved
    series:
      'dotnet_thread_pool_queue_length_total{instance="a"}': 0x60 800x29
      'dotnet_thread_pool_thread_count_total{instance="a"}': 8x60 120x29
      'dotnet_exceptions_total{instance="a", error_type="TimeoutException"}': 0+300x90
      'dotnet_monitor_lock_contentions_total{instance="a"}': 0+1200x90
    expect:
      Thread pool: { series: { queued a: 800, threads a: 120 } }
      Exceptions: { value: 5.0 }
      Lock contention: { value: 20.0 }
