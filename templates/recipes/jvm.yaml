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
scaffold:
  when: [jvm_memory_(used|bytes_used).*]
  rank: 58
  topic: saturation
  covers: jvm_.*
  with:
    by: { anchor: replica, otherwise: [] }
    area: { label: [area, .*type] }
    memory: { metric: jvm_memory_(used(_bytes|_By)?|bytes_used) }
    gc: { metric: jvm_gc_(pause|duration|collection)_(seconds|s) }
    threads: { metric: jvm_(threads_live(_threads)?|threads_current|thread_count).* }
sections:
  - name: Resources
    widgets:
      - title: Heap
        type: lineChart
        promql: sum by ($(by)) ($(memory){$(match), $(area)="heap"})
        unit: bytesIec
        min: 0
      - title: Time paused for GC
        type: lineChart
        promql: sum by ($(by)) (rate($(gc)_sum{$(match)}[${__rate_interval}]))
        unit: ratio
      - title: Threads
        type: lineChart
        promql: sum by ($(by)) ($(threads){$(match)})
        min: 0
