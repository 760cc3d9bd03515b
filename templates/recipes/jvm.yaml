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
