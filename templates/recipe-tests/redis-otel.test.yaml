recipe: redis-otel
tests:
  - name: Healthy
    series:
      'redis_clients_connected{instance="a"}': 20x30
      'redis_memory_used_bytes{instance="a"}': 400x30
      'redis_maxmemory_bytes{instance="a"}': 1000x30
      'redis_keyspace_hits_total{instance="a"}': 0+540x30
      'redis_keyspace_misses_total{instance="a"}': 0+60x30
      'redis_commands_processed_total{instance="a"}': 0+1200x30
      'redis_uptime_seconds_total{instance="a"}': 9000+60x30
      'redis_cpu_time_seconds_total{instance="a", state="user"}': 0+12x30
      'redis_cpu_time_seconds_total{instance="a", state="sys"}': 0+3x30
      'redis_cpu_time_seconds_total{instance="a", state="user_main_thread"}': 0+11x30
    expect:
      Up: { value: 100, color: green }
      Memory used of limit: { value: 40, color: green }
      Hit ratio: { value: 90.0 }
      Commands: { value: 20.0 }
      Restarts: { value: 0, color: green }
      CPU: { value: 0.25 }
  - name: Full, after a restart
    series:
      'redis_memory_used_bytes{instance="a"}': 990x30
      'redis_maxmemory_bytes{instance="a"}': 1000x30
      'redis_keyspace_hits_total{instance="a"}': 0+120x30
      'redis_keyspace_misses_total{instance="a"}': 0+480x30
      'redis_uptime_seconds_total{instance="a"}': 9000+60x28 30 90
      'redis_keys_evicted_total{instance="a"}': 0+300x30
      'redis_connections_rejected_total{instance="a"}': 0+120x30
    expect:
      Memory used of limit: { value: 99, color: yellow }
      Hit ratio: { value: 20.0 }
      Restarts: { value: 1, color: yellow }
      Keys removed per second: { value: 5.0 }
      Rejected connections per second: { value: 2.0 }
  - name: One server of two goes silent
    series:
      'redis_clients_connected{instance="a"}': 1x30
      'redis_clients_connected{instance="b"}': 1x23
    expect:
      Up: { value: 50, color: red }
  - name: Nothing has reported for half an hour
    series:
      'redis_clients_connected{instance="a"}': 1x30
      'other{instance="a"}': 1x60
    expect:
      Up: { value: 0, color: red }
