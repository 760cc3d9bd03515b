description: The Python runtime, from OpenTelemetry's system metrics. For CPU, add process.
params:
  match: {}
  by: { default: service_instance_id, description: The label that tells replicas apart. }
scaffold:
  when: [process_runtime_cpython_.*, cpython_gc_.*]
  rank: 56
  topic: saturation
  # The same library reports on the whole machine, which is not the service.
  covers:
    - (process_runtime_)?cpython_.*
    - system_(cpu|memory|swap|disk|network|thread)_.*
  spellings:
    process_runtime_cpython_memory_By: process_runtime_cpython_memory(_bytes)?
    process_runtime_cpython_thread_count: process_(runtime_cpython_)?thread_count(__.*)?
    cpython_gc_collections_total: cpython_gc_collections__.*
  with:
    by: { anchor: replica, otherwise: [] }
sections:
  - name: Resources
    widgets:
      - title: Memory
        key: python-memory
        type: lineChart
        promql: sum by ($(by)) (process_runtime_cpython_memory_By{$(match), type="rss"})
        unit: bytesIec
        min: 0
      - title: Threads
        key: python-threads
        type: lineChart
        promql: sum by ($(by)) (process_runtime_cpython_thread_count{$(match)})
        decimals: 0
        min: 0
      # Not gc_count: it is named as a counter, but falls with every collection.
      - title: Garbage collections
        type: lineChart
        promql: sum by ($(by)) (rate(cpython_gc_collections_total{$(match)}[${__rate_interval}]))
        customUnit: runs/s
        min: 0
