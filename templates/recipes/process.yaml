description: CPU and memory of any process that a Prometheus client watches.
params:
  match: {}
  by: { default: instance, description: The label that tells replicas apart. }
scaffold:
  when: [process_resident_memory_bytes, process_cpu_seconds_total]
  rank: 60
  topic: saturation
  covers: (process|promhttp)_.*
  with:
    by: { anchor: replica, otherwise: [] }
sections:
  - name: Resources
    widgets:
      - title: CPU
        type: lineChart
        promql: sum by ($(by)) (rate(process_cpu_seconds_total{$(match)}[${__rate_interval}]))
        customUnit: cores
      - title: Memory
        type: lineChart
        promql: sum by ($(by)) (process_resident_memory_bytes{$(match)})
        unit: bytesIec
        min: 0
