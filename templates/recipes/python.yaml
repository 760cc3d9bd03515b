description: The Python runtime, as prometheus_client names it. For CPU, memory and open files, add process.
params:
  match: {}
scaffold:
  when: [python_gc_collections_total, python_info]
  rank: 52
  topic: saturation
  covers: python_.*
  widgets:
    Uncollectable objects: { ifActive: python_gc_objects_uncollectable_total }
sections:
  - name: Resources
    widgets:
      - title: Garbage collections
        description: By generation. Those of generation 2 pause the program longest.
        type: lineChart
        promql: sum by (generation) (rate(python_gc_collections_total{$(match)}[${__rate_interval}]))
        customUnit: runs/s
        min: 0
      - title: Uncollectable objects
        description: Garbage that could not be freed, and so has leaked.
        type: lineChart
        promql: sum(rate(python_gc_objects_uncollectable_total{$(match)}[${__rate_interval}]))
        customUnit: objects/s
        min: 0
