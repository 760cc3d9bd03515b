recipe: mysql-otel
tests:
  - name: Healthy
    series:
      'mysql_threads{mysql_instance_endpoint="a"}': 20x30
      'mysql_threads{mysql_instance_endpoint="a", kind="connected"}': 30x30
      'mysql_threads{mysql_instance_endpoint="a", kind="created"}': 900x30
      'mysql_query_client_count_total{mysql_instance_endpoint="a"}': 0+3000x30
      'mysql_query_slow_count_total{mysql_instance_endpoint="a"}': 3x30
      'mysql_buffer_pool_operations_total{mysql_instance_endpoint="a", operation="reads"}': 0+1x30
      'mysql_buffer_pool_operations_total{mysql_instance_endpoint="a", operation="read_requests"}': 0+1000x30
    expect:
      Up: { value: 100, color: green }
      Queries: { value: 50.0 }
      Slow queries: { value: 0, color: green }
      Buffer pool hit ratio: { value: 99.9, color: green }
      Open connections: { value: 30 }
  - name: Queries pile up
    series:
      'mysql_threads{mysql_instance_endpoint="a", kind="connected"}': 198x30
      'mysql_threads{mysql_instance_endpoint="a", kind="running"}': 150x30
      'mysql_query_slow_count_total{mysql_instance_endpoint="a"}': 0+12x30
      'mysql_buffer_pool_operations_total{mysql_instance_endpoint="a", operation="reads"}': 0+200x30
      'mysql_buffer_pool_operations_total{mysql_instance_endpoint="a", operation="read_requests"}': 0+1000x30
      'mysql_row_locks_total{mysql_instance_endpoint="a", kind="waits"}': 0+240x30
      'mysql_row_locks_total{mysql_instance_endpoint="a", kind="time"}': 0+90000x30
      'mysql_replica_time_behind_source_seconds{mysql_instance_endpoint="a"}': 300x30
    expect:
      Slow queries: { value: 60, color: yellow }
      Buffer pool hit ratio: { value: 80.0, color: red }
      Running threads: { value: 150 }
      Lock waits per second: { value: 4.0 }
      Replication lag: { value: 300 }
      Open connections: { value: 198 }
  - name: One server of two goes silent
    series:
      'mysql_threads{mysql_instance_endpoint="a"}': 1x30
      'mysql_threads{mysql_instance_endpoint="b"}': 1x23
    expect:
      Up: { value: 50, color: red }
  - name: Nothing has reported for half an hour
    series:
      'mysql_threads{mysql_instance_endpoint="a"}': 1x30
      'other{mysql_instance_endpoint="a"}': 1x60
    expect:
      Up: { value: 0, color: red }
