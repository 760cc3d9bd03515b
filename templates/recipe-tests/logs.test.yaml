recipe: logs
with: { match: { $l.applicationname: api } }
tests:
  - name: The errors of half an hour ago are over
    logs:
      - { $l.applicationname: api, $m.severity: INFO, message: Served, $ago: 1m, $count: 9 }
      - { $l.applicationname: api, $m.severity: ERROR, message: Timed out, $ago: 30m, $count: 2 }
    expect:
      Error logs: { value: 0 }
      Latest problems: { rows: 2 }
  - name: It fails now, and so does another service
    logs:
      - { $l.applicationname: api, $m.severity: ERROR, message: Timed out, $ago: 2m, $count: 3 }
      - { $l.applicationname: api, $m.severity: CRITICAL, message: Disk full, $ago: 1m }
      - { $l.applicationname: web, $m.severity: ERROR, message: Timed out, $ago: 1m }
    expect:
      Error logs: { value: 4 }
      Commonest problems: { series: { Timed out: 3, Disk full: 1 } }
      Latest problems: { rows: 4 }
