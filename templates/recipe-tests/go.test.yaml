recipe: go
tests:
  - name: A program at ease
    series:
      'go_goroutines{instance="a"}': 30x90
      'go_memstats_heap_inuse_bytes{instance="a"}': 5000x90
      'go_gc_duration_seconds_sum{instance="a"}': 0+0.06x90
    expect:
      Goroutines: { value: 30 }
      Heap: { value: 5000 }
      Time paused for GC: { value: 0.0010 }
  - name: One replica leaks goroutines
    series:
      'go_goroutines{instance="a"}': 30x90
      'go_goroutines{instance="b"}': 30x60 9000x29
    expect:
      Goroutines: { series: { a: 30, b: 9000 } }
