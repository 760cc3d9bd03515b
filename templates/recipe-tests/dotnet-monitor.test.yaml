recipe: dotnet-monitor
tests:
  - name: Counts are those of 5 seconds, and CPU is in percent
    series:
      'up{instance="a"}': 1x90
      'systemruntime_working_set_bytes{instance="a"}': 9000x90
      'systemruntime_gc_heap_size_bytes{instance="a"}': 4000x90
      'systemruntime_cpu_usage_ratio{instance="a"}': 6x90
      'systemruntime_exception_count{instance="a"}': 10x90
      'systemruntime_monitor_lock_contention_count{instance="a"}': 20x90
      'systemruntime_total_pause_time_by_gc_ms{instance="a"}': 50x90
    expect:
      Up: { value: 1, color: green }
      Memory: { value: 9000 }
      Heap: { value: 4000 }
      CPU: { value: 6 }
      Exceptions: { value: 2.0 }
      Lock contention: { value: 4.0 }
      Time paused for GC: { value: 0.010 }
  - name: The thread pool is starved
    series:
      'systemruntime_threadpool_queue_length{instance="a"}': 0x60 800x29
      'systemruntime_threadpool_thread_count{instance="a"}': 8x60 120x29
    expect:
      Thread pool: { series: { queued a: 800, threads a: 120 } }
  - name: The program is dead, and its monitor still answers
    series:
      'up{instance="a"}': 1x90
      'systemruntime_working_set_bytes{instance="a"}': 9000x86
    expect:
      Up: { value: 0, color: red }
  - name: One program of two is dead
    series:
      'up{instance="a"}': 1x90
      'up{instance="b"}': 1x90
      'systemruntime_working_set_bytes{instance="a"}': 9000x90
      'systemruntime_working_set_bytes{instance="b"}': 9000x30
    expect:
      Up: { value: 0.5, color: red }
