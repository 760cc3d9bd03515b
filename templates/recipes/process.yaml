description: CPU, memory, open files and restarts of any process. The names are those of Prometheus's clients.
params:
  match: {}
  by: { default: instance, description: The label that tells replicas apart. }
scaffold:
  when:
    - process_resident_memory_bytes
    - process_cpu_seconds_total
    - process_files_open_files
    - &memory process_memory_usage(_By|_bytes)?|dotnet_process_memory_working_set(_By|_bytes)?|process_working_set_bytes
    - &cpu (dotnet_process|process|process_runtime_cpython)_cpu_time(_s|_seconds)?_total
  rank: 60
  topic: saturation
  covers: (process|promhttp)_.*
  spellings:
    process_cpu_seconds_total: *cpu
    process_resident_memory_bytes: *memory
    process_open_fds:
      - process_files_open_files
      - process_open_handles
      - process_(open|unix)_file_descriptor(s|_count)(__.*)?
    process_max_fds: process_files_max_files
  with:
    by: { anchor: replica, otherwise: [] }
  widgets:
    Restarts: { rank: 65, topic: errors }
    Open files: { rank: 53 }
sections:
  - name: Health
    key: process-health
    widgets:
      - title: Restarts
        key: process-restarts
        description: Restarts in the last 15 minutes. A replica that comes back under a new name is not counted.
        type: gauge
        promql: sum(changes(process_start_time_seconds{$(match)}[15m]))
        decimals: 0
        thresholds: { 0: green, 1: yellow, 3: red }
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
      - title: Open files
        key: process-open-files
        description: Files and sockets. At the limit, new connections fail.
        type: lineChart
        decimals: 0
        # The limit is often a thousand times the use.
        scale: log
        queries:
          - promql: max by ($(by)) (process_open_fds{$(match)})
          - { name: limit, promql: 'min(process_max_fds{$(match)} > 0)' }
