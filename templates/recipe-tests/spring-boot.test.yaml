recipe: spring-boot
tests:
  - name: There is room in the pool and on the disk
    series:
      'hikaricp_connections_active{instance="a", pool="main"}': 2x90
      'hikaricp_connections_max{instance="a", pool="main"}': 10x90
      'disk_free_bytes{instance="a"}': 300x90
      'disk_total_bytes{instance="a"}': 1000x90
    expect:
      Database pool in use: { value: 20, color: green }
      Disk space: { series: { free a: 300, total: 1000 } }
  - name: One replica has run out of connections
    series:
      'hikaricp_connections_active{instance="a", pool="main"}': 10x90
      'hikaricp_connections_active{instance="b", pool="main"}': 1x90
      'hikaricp_connections_pending{instance="a", pool="main"}': 190x90
      'hikaricp_connections_max{instance="a", pool="main"}': 10x90
      'hikaricp_connections_max{instance="b", pool="main"}': 10x90
      'tomcat_threads_busy_threads{instance="a"}': 200x90
      'tomcat_threads_config_max_threads{instance="a"}': 200x90
      'executor_queued_tasks{instance="a", name="mail"}': 40x90
      'logback_events_total{level="error"}': 0+120x90
      'logback_events_total{level="info"}': 0+900x90
    expect:
      Database pool in use: { value: 100, color: red }
      Database connections: { series: { in use main: 10, waiting main: 190, limit main: 10 } }
      Tomcat threads: { series: { busy a: 200, limit: 200 } }
      Executor tasks: { series: { queued mail: 40 } }
      Errors and warnings logged: { series: { error: 2.0 }, count: 1 }
