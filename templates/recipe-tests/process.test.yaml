recipe: process
tests:
  - name: A restart of half an hour ago is over
    series:
      'process_start_time_seconds{instance="a"}': 100x60 200x29
      'process_cpu_seconds_total{instance="a"}': 0+30x60 0+30x29
      'process_resident_memory_bytes{instance="a"}': 5000x90
    expect:
      Restarts: { value: 0, color: green }
      CPU: { value: 0.50 }
      Memory: { value: 5000 }
  - name: It runs out of files and crashes, three times
    series:
      'process_start_time_seconds{instance="a"}': 100x80 200x2 300x2 400x3
      'process_open_fds{instance="a"}': 1020x90
      'process_max_fds{instance="a"}': 1024x90
    expect:
      Restarts: { value: 3, color: red }
      Open files: { series: { a: 1020, limit: 1024 } }
  - name: Silence is not shown as no restarts
    series:
      'process_start_time_seconds{instance="a"}': 100x60
      other: 1x90
    expect:
      Restarts: { empty: true }
