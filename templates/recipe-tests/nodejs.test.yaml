recipe: nodejs
tests:
  - name: A program at ease
    series:
      'nodejs_heap_size_used_bytes{instance="a"}': 5000x90
      'nodejs_active_handles{instance="a", type="Socket"}': 12x90
      'nodejs_active_handles{instance="a", type="Server"}': 1x90
    expect:
      Heap: { value: 5000 }
      Active handles: { value: 13 }
  - name: Garbage blocks the event loop of one replica
    series:
      'nodejs_eventloop_lag_p99_seconds{instance="a"}': 0.01x90
      'nodejs_eventloop_lag_p99_seconds{instance="b"}': 0.8x90
      'nodejs_gc_duration_seconds_sum{instance="b", kind="major"}': 0+15x90
      'nodejs_gc_duration_seconds_sum{instance="b", kind="minor"}': 0+3x90
    expect:
      Event loop lag: { series: { a: 0.01, b: 0.8 } }
      Time paused for GC: { series: { b: 0.30 } }
