recipe: log-volume
with: { match: { $l.applicationname: api } }
tests:
  - name: It logs
    logs:
      - { $l.applicationname: api, $l.subsystemname: web, $ago: 1m, $count: 7 }
      - { $l.applicationname: api, $l.subsystemname: jobs, $ago: 30m, $count: 2 }
    expect:
      Up: { value: 1, color: green }
      Logs: { value: 7 }
      Logs by subsystem: { series: { web: 7, jobs: 2 } }
  - name: It went silent, while another service logs
    logs:
      - { $l.applicationname: api, $ago: 6m, $count: 50 }
      - { $l.applicationname: web, $ago: 1m }
    expect:
      Up: { value: 0, color: red }
      Logs: { value: 0 }
