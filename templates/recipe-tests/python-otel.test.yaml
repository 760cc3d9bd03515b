recipe: python-otel
tests:
  - name: Virtual memory is not counted
    series:
      'process_runtime_cpython_memory_By{service_instance_id="a", type="rss"}': 500x90
      'process_runtime_cpython_memory_By{service_instance_id="a", type="vms"}': 9000x90
      'cpython_gc_collections_total{service_instance_id="a"}': 0+120x90
    expect:
      Memory: { value: 500 }
      Garbage collections: { value: 2.0 }
  - name: One replica leaks threads
    series:
      'process_runtime_cpython_thread_count{service_instance_id="a"}': 8x90
      'process_runtime_cpython_thread_count{service_instance_id="b"}': 8x60 900x29
    expect:
      Threads: { series: { a: 8, b: 900 } }
