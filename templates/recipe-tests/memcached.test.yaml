recipe: memcached
tests:
  - name: Healthy
    series:
      'memcached_up{instance="a"}': 1x30
      'memcached_commands_total{instance="a", command="get", status="hit"}': 0+540x30
      'memcached_commands_total{instance="a", command="get", status="miss"}': 0+60x30
      'memcached_commands_total{instance="a", command="set", status="hit"}': 0+300x30
      'memcached_current_bytes{instance="a"}': 400x30
      'memcached_limit_bytes{instance="a"}': 1000x30
      'memcached_current_connections{instance="a"}': 100x30
      'memcached_max_connections{instance="a"}': 1000x30
      'memcached_items_evicted_total{instance="a"}': 9x30
    expect:
      Up: { value: 100, color: green }
      Hit ratio: { value: 90.0 }
      Commands: { value: 15.0 }
      Evictions: { value: 0, color: green }
      Memory used of limit: { value: 40, color: green }
      Connections of limit: { value: 10, color: green }
  - name: Too small for its load
    series:
      'memcached_commands_total{instance="a", command="get", status="hit"}': 0+120x30
      'memcached_commands_total{instance="a", command="get", status="miss"}': 0+480x30
      'memcached_commands_total{instance="a", command="set", status="hit"}': 0+480x30
      'memcached_current_bytes{instance="a"}': 950x30
      'memcached_limit_bytes{instance="a"}': 1000x30
      'memcached_current_connections{instance="a"}': 1000x30
      'memcached_max_connections{instance="a"}': 1000x30
      'memcached_items_evicted_total{instance="a"}': 0+300x30
      'memcached_connections_rejected_total{instance="a"}': 0+120x30
    expect:
      Hit ratio: { value: 20.0 }
      Evictions: { value: 1500, color: yellow }
      Evictions per second: { value: 5.0 }
      Memory used of limit: { value: 95, color: yellow }
      Connections of limit: { value: 100, color: red }
      Refusals per second: { value: 2.0 }
  - name: The server is dead, and its exporter lives
    series:
      'memcached_up{instance="a"}': 1x28 0 0
    expect:
      Up: { value: 0, color: red }
  - name: One exporter of two has been dead for an hour
    series:
      'memcached_up{instance="a"}': 1x90
      'memcached_up{instance="b"}': 1x30
      'up{instance="b"}': 1x30 0x59
      'up{instance="unrelated"}': 0x90
    expect:
      Up: { value: 50, color: red }
  - name: One server of two goes silent
    series:
      'memcached_up{instance="a"}': 1x30
      'memcached_up{instance="b"}': 1x23
    expect:
      Up: { value: 50, color: red }
  - name: Nothing has reported for half an hour
    series:
      'memcached_up{instance="a"}': 1x30
      'other{instance="a"}': 1x60
    expect:
      Up: { value: 0, color: red }
  - name: No gets
    series:
      'memcached_commands_total{command="get", status="hit"}': 500x30
    expect:
      Hit ratio: { empty: true }
