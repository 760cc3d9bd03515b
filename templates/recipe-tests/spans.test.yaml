recipe: spans
with: { match: { $l.serviceName: api } }
tests:
  - name: Nothing fails
    spans:
      - { $l.serviceName: api, $m.duration: 2000, tags: { error: false }, $ago: 1m, $count: 20 }
    expect:
      Up: { value: 1, color: green }
      Span success rate: { value: 100.0, color: green }
      Span latency p95: { value: 2000 }
      Slowest traces: { rows: 20 }
  - name: One span in eight fails now, after a good hour
    spans:
      - { $l.serviceName: api, tags: { error: false }, $ago: 30m, $count: 500 }
      - { $l.serviceName: api, tags: { error: false }, $ago: 1m, $count: 7 }
      - { $l.serviceName: api, tags: { error: true }, $ago: 1m }
    expect:
      Span success rate: { value: 87.5, color: red }
  - name: It went silent
    spans:
      - { $l.serviceName: api, tags: { error: false }, $ago: 6m, $count: 20 }
    expect:
      Up: { value: 0, color: red }
      Span success rate: { empty: true }
