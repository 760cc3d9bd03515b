recipe: database
with: { metric: db_connections_usage, by: state }
tests:
  - name: Most connections are idle
    series:
      'db_connections_usage{state="used"}': 2x90
      'db_connections_usage{state="idle"}': 8x90
    expect:
      Database connections: { series: { used: 2, idle: 8 } }
  - name: None is idle
    series:
      'db_connections_usage{state="used"}': 2x80 10x9
      'db_connections_usage{state="idle"}': 8x80 0x9
    expect:
      Database connections: { series: { used: 10, idle: 0 } }
