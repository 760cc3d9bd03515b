recipe: redis
tests:
  - name: Healthy
    series:
      'redis_up{instance="a"}': 1x30
      'redis_memory_used_bytes{instance="a"}': 400x30
      'redis_memory_max_bytes{instance="a"}': 1000x30
      'redis_connected_clients{instance="a"}': 10x30
      'redis_config_maxclients{instance="a"}': 100x30
      'redis_keyspace_hits_total{instance="a"}': 0+540x30
      'redis_keyspace_misses_total{instance="a"}': 0+60x30
      'redis_commands_processed_total{instance="a"}': 0+1200x30
      'redis_commands_total{instance="a", cmd="get"}': 0+600x30
      'redis_commands_duration_seconds_total{instance="a", cmd="get"}': 0+1.2x30
      'redis_commands_rejected_calls_total{instance="a", cmd="set"}': 4x30
      'redis_rdb_last_bgsave_status{instance="a"}': 1x30
      'redis_aof_last_write_status{instance="a"}': 1x30
      'redis_master_link_up{instance="a"}': 1x30
      'redis_uptime_in_seconds{instance="a"}': 9000+60x30
      'redis_cpu_user_seconds_total{instance="a"}': 0+12x30
      'redis_cpu_sys_seconds_total{instance="a"}': 0+3x30
      'redis_db_keys{instance="a", db="db0"}': 70x30
      'redis_db_keys{instance="a", db="db1"}': 30x30
    expect:
      Up: { value: 100, color: green }
      Memory used of limit: { value: 40, color: green }
      Clients of limit: { value: 10, color: green }
      Hit ratio: { value: 90.0 }
      Commands: { value: 20.0 }
      Rejected commands: { value: 0.0, color: green }
      Saving to disk: { text: OK, color: green }
      Replica links: { text: OK }
      Since last restart: { value: 10800, color: green }
      Mean time per command: { series: { get: 0.002 } }
      CPU: { value: 0.25 }
      Keys: { value: 100 }
  - name: Full, and unable to save
    series:
      'redis_memory_used_bytes{instance="a"}': 990x30
      'redis_memory_max_bytes{instance="a"}': 1000x30
      'redis_connected_clients{instance="a"}': 100x30
      'redis_config_maxclients{instance="a"}': 100x30
      'redis_keyspace_hits_total{instance="a"}': 0+120x30
      'redis_keyspace_misses_total{instance="a"}': 0+480x30
      'redis_commands_total{instance="a", cmd="get"}': 0+540x30
      'redis_commands_rejected_calls_total{instance="a", cmd="set"}': 0+180x30
      'redis_rdb_last_bgsave_status{instance="a"}': 1x28 0 0
      'redis_aof_last_write_status{instance="a"}': 1x30
      'redis_master_link_up{instance="a"}': 0x30
      'redis_uptime_in_seconds{instance="a"}': 9000+60x28 30 90
      'redis_evicted_keys_total{instance="a"}': 0+300x30
      'redis_rejected_connections_total{instance="a"}': 0+120x30
    expect:
      Memory used of limit: { value: 99, color: yellow }
      Clients of limit: { value: 100, color: red }
      Hit ratio: { value: 20.0 }
      Rejected commands: { value: 25.0, color: red }
      Saving to disk: { text: Failing, color: red }
      Replica links: { text: Broken, color: red }
      Since last restart: { value: 90, color: yellow }
      Command errors per second: { value: 3.0 }
      Keys removed per second: { value: 5.0 }
      Rejected connections per second: { value: 2.0 }
  - name: The server is dead, and its exporter lives
    series:
      'redis_up{instance="a"}': 1x28 0 0
    expect:
      Up: { value: 0, color: red }
  - name: One exporter of two has been dead for an hour
    series:
      'redis_up{instance="a"}': 1x90
      'redis_up{instance="b"}': 1x30
      'up{instance="b"}': 1x30 0x59
      'up{instance="unrelated"}': 0x90
    expect:
      Up: { value: 50, color: red }
  - name: One server of two goes silent
    series:
      'redis_up{instance="a"}': 1x30
      'redis_up{instance="b"}': 1x23
    expect:
      Up: { value: 50, color: red }
  - name: Nothing has reported for half an hour
    series:
      'redis_up{instance="a"}': 1x30
      'other{instance="a"}': 1x60
    expect:
      Up: { value: 0, color: red }
  - name: No lookups, and no memory limit
    series:
      redis_keyspace_hits_total: 500x30
      redis_keyspace_misses_total: 5x30
      redis_memory_used_bytes: 400x30
      redis_memory_max_bytes: 0x30
    expect:
      Hit ratio: { empty: true }
      Memory used of limit: { empty: true }
