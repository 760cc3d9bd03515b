recipe: jvm
tests:
  - name: The heap stands beside its limit, without the pools that have none
    series:
      'jvm_memory_used_bytes{instance="a", area="heap", id="Eden"}': 100x90
      'jvm_memory_used_bytes{instance="a", area="heap", id="Old"}': 200x90
      'jvm_memory_used_bytes{instance="a", area="nonheap", id="Metaspace"}': 70x90
      'jvm_memory_max_bytes{instance="a", area="heap", id="Eden"}': -1x90
      'jvm_memory_max_bytes{instance="a", area="heap", id="Old"}': 1000x90
      'jvm_memory_max_bytes{instance="a", area="nonheap", id="Code"}': 500x90
      'jvm_threads_live_threads{instance="a"}': 40x90
    expect:
      Heap: { series: { a: 300, limit: 1000 } }
      Memory outside the heap: { value: 70 }
      Threads: { value: 40 }
  - name: One replica spends half of its time on garbage
    series:
      'jvm_gc_pause_seconds_sum{instance="a", action="minor"}': 0+6x90
      'jvm_gc_pause_seconds_sum{instance="a", action="major"}': 0+24x90
      'jvm_gc_pause_seconds_sum{instance="b", action="minor"}': 0+0.6x90
      'process_cpu_usage{instance="a"}': 0.95x90
    expect:
      Time paused for GC: { series: { a: 0.50, b: 0.01 } }
      CPU: { value: 0.95 }
