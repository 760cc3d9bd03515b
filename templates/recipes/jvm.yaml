description: The Java runtime. The defaults are Micrometer's names.
params:
  match: {}
  by: { default: instance, description: The label that tells replicas apart. }
  memory: jvm_memory_used_bytes
  area: { default: area, description: The label that says which memory is heap. }
  gc:
    {
      default: jvm_gc_pause_seconds,
      description: 'The histogram or summary of pauses, without _sum.',
    }
  threads: jvm_threads_live_threads
  limit: { default: jvm_memory_max_bytes, description: The most that each memory pool may take. }
  cpu:
    {
      default: process_cpu_usage,
      description: 'The share of its CPUs that the JVM uses, from 0 to 1.',
    }
scaffold:
  when: [jvm_memory_(used|bytes_used).*]
  rank: 64
  topic: saturation
  covers: jvm_.*
  with:
    by: { anchor: replica, otherwise: [] }
    area: { label: [area, .*type] }
    memory: { metric: jvm_memory_(used(_bytes|_By)?|bytes_used) }
    gc: { metric: jvm_gc_(pause|duration|collection)_(seconds|s) }
    threads: { metric: jvm_(threads_live(_threads)?|threads_current|thread_count).* }
    limit: { metric: jvm_memory_((max|limit)(_bytes|_By)?|bytes_max) }
    cpu: { metric: process_cpu_usage|jvm_cpu_recent_utilization.* }
  widgets:
    Heap: { rank: 74 }
    Time paused for GC: { rank: 69 }
    Threads: { rank: 58 }
    CPU: { rank: 59 }
    Memory outside the heap: { rank: 45 }
sections:
  - name: Resources
    widgets:
      - title: Heap
        type: lineChart
        unit: bytesIec
        min: 0
        queries:
          - promql: sum by ($(by)) ($(memory){$(match), $(area)="heap"})
          # A pool with no limit of its own reports -1.
          - name: limit
            promql: min(sum by ($(by)) ($(limit){$(match), $(area)="heap"} > 0))
      - title: Time paused for GC
        type: lineChart
        promql: sum by ($(by)) (rate($(gc)_sum{$(match)}[${__rate_interval}]))
        unit: ratio
      - title: Threads
        type: lineChart
        promql: sum by ($(by)) ($(threads){$(match)})
        decimals: 0
        min: 0
      - title: CPU
        key: jvm-cpu
        description: The share of its CPUs that the JVM uses.
        type: lineChart
        promql: max by ($(by)) ($(cpu){$(match)})
        unit: ratio
        min: 0
      - title: Memory outside the heap
        key: jvm-non-heap
        description: Classes and compiled code. Steady growth is a leak of class loaders.
        type: lineChart
        promql: sum by ($(by)) ($(memory){$(match), $(area)=~"non_?heap"})
        unit: bytesIec
        min: 0
