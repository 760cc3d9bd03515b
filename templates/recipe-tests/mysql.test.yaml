recipe: mysql
tests:
  - name: Healthy
    series:
      'mysql_up{instance="a"}': 1x30
      'mysql_global_status_threads_connected{instance="a"}': 30x30
      'mysql_global_variables_max_connections{instance="a"}': 200x30
      'mysql_global_status_questions{instance="a"}': 0+3000x30
      'mysql_global_status_slow_queries{instance="a"}': 3x30
      'mysql_global_status_innodb_buffer_pool_reads{instance="a"}': 0+1x30
      'mysql_global_status_innodb_buffer_pool_read_requests{instance="a"}': 0+1000x30
      'mysql_global_status_uptime{instance="a"}': 9000+60x30
      'mysql_slave_status_slave_io_running{instance="a", channel_name="eu"}': 1x30
      'mysql_slave_status_slave_sql_running{instance="a", channel_name="eu"}': 1x30
    expect:
      Up: { value: 100, color: green }
      Queries: { value: 50.0 }
      Slow queries: { value: 0, color: green }
      Buffer pool hit ratio: { value: 99.9, color: green }
      Connections of limit: { value: 15, color: green }
      Replication: { text: Running, color: green }
      Since last restart: { value: 10800, color: green }
  - name: Queries pile up, and replication stops
    series:
      'mysql_global_status_threads_connected{instance="a"}': 198x30
      'mysql_global_variables_max_connections{instance="a"}': 200x30
      'mysql_global_status_slow_queries{instance="a"}': 0+12x30
      'mysql_global_status_innodb_buffer_pool_reads{instance="a"}': 0+200x30
      'mysql_global_status_innodb_buffer_pool_read_requests{instance="a"}': 0+1000x30
      'mysql_global_status_threads_running{instance="a"}': 150x30
      'mysql_global_status_innodb_row_lock_waits{instance="a"}': 0+240x30
      'mysql_slave_status_slave_io_running{instance="a", channel_name="eu"}': 1x30
      'mysql_slave_status_slave_sql_running{instance="a", channel_name="eu"}': 0x30
      'mysql_slave_status_seconds_behind_master{instance="a", channel_name="us"}': 300x30
    expect:
      Slow queries: { value: 60, color: yellow }
      Buffer pool hit ratio: { value: 80.0, color: red }
      Running threads: { value: 150 }
      Lock waits per second: { value: 4.0 }
      Replication lag: { value: 300 }
      Connections of limit: { value: 99, color: red }
      Replication: { text: Stopped, color: red }
  - name: The server is dead, and its exporter lives
    series:
      'mysql_up{instance="a"}': 1x28 0 0
    expect:
      Up: { value: 0, color: red }
  - name: One exporter of two has been dead for an hour
    series:
      'mysql_up{instance="a"}': 1x90
      'mysql_up{instance="b"}': 1x30
      'up{instance="b"}': 1x30 0x59
      'up{instance="unrelated"}': 0x90
    expect:
      Up: { value: 50, color: red }
  - name: One server of two goes silent
    series:
      'mysql_up{instance="a"}': 1x30
      'mysql_up{instance="b"}': 1x23
    expect:
      Up: { value: 50, color: red }
  - name: Nothing has reported for half an hour
    series:
      'mysql_up{instance="a"}': 1x30
      'other{instance="a"}': 1x60
    expect:
      Up: { value: 0, color: red }
  - name: No reads
    series:
      mysql_global_status_innodb_buffer_pool_reads: 5x30
      mysql_global_status_innodb_buffer_pool_read_requests: 900x30
    expect:
      Buffer pool hit ratio: { empty: true }
