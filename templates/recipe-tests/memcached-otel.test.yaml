recipe: memcached-otel
tests:
  - name: Healthy
    series:
      'memcached_connections_current{instance="a"}': 20x30
      'memcached_operations_total{instance="a", operation="get", type="hit"}': 0+540x30
      'memcached_operations_total{instance="a", operation="get", type="miss"}': 0+60x30
      'memcached_operations_total{instance="a", operation="increment", type="hit"}': 0+200x30
      'memcached_commands_total{instance="a", command="get"}': 0+600x30
      'memcached_commands_total{instance="a", command="set"}': 0+300x30
      'memcached_evictions_total{instance="a"}': 9x30
    expect:
      Up: { value: 100, color: green }
      Hit ratio: { value: 90.0 }
      Commands: { value: 15.0 }
      Evictions: { value: 0, color: green }
  - name: Too small for its load
    series:
      'memcached_operations_total{instance="a", operation="get", type="hit"}': 0+120x30
      'memcached_operations_total{instance="a", operation="get", type="miss"}': 0+480x30
      'memcached_evictions_total{instance="a"}': 0+300x30
    expect:
      Hit ratio: { value: 20.0 }
      Evictions: { value: 1500, color: yellow }
      Evictions per second: { value: 5.0 }
  - name: One server of two goes silent
    series:
      'memcached_connections_current{instance="a"}': 1x30
      'memcached_connections_current{instance="b"}': 1x23
    expect:
      Up: { value: 50, color: red }
  - name: Nothing has reported for half an hour
    series:
      'memcached_connections_current{instance="a"}': 1x30
      'other{instance="a"}': 1x60
    expect:
      Up: { value: 0, color: red }
