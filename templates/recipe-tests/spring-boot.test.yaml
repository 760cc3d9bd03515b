recipe: spring-boot
tests:
  - name: Probes do not count towards latency
    series:
      'http_server_requests_seconds_count{uri="/pay"}': 0+600x90
      'http_server_requests_seconds_sum{uri="/pay"}': 0+60x90
      'http_server_requests_seconds_max{uri="/pay"}': 0.4x90
      'http_server_requests_seconds_count{uri="/actuator/health"}': 0+600x90
      'http_server_requests_seconds_sum{uri="/actuator/health"}': 0+6x90
      'http_server_requests_seconds_max{uri="/actuator/health"}': 3x90
      'hikaricp_connections_active{instance="a", pool="main"}': 2x90
      'hikaricp_connections_max{instance="a", pool="main"}': 10x90
      'disk_free_bytes{instance="a"}': 300x90
      'disk_total_bytes{instance="a"}': 1000x90
    expect:
      Mean latency: { value: 0.100, color: green }
      Latency: { series: { mean: 0.100, slowest: 0.4 } }
      Slowest paths: { series: { /pay: 0.100 }, count: 1 }
      Database pool in use: { value: 20, color: green }
      Disk space: { series: { free a: 300, total: 1000 } }
  - name: One replica ran out of connections ten minutes ago
    series:
      'http_server_requests_seconds_count{uri="/pay"}': 0+600x90
      'http_server_requests_seconds_sum{uri="/pay"}': 0+60x80 6000+1200x9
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
      Mean latency: { value: 2.00, color: red }
      Database pool in use: { value: 100, color: red }
      Database connections: { series: { in use main: 10, waiting main: 190, limit main: 10 } }
      Tomcat threads: { series: { busy a: 200, limit: 200 } }
      Executor tasks: { series: { queued mail: 40 } }
      Errors and warnings logged: { series: { error: 2.0 }, count: 1 }
  - name: No requests is not a latency of zero
    series:
      'http_server_requests_seconds_count{uri="/pay"}': 600x90
      'http_server_requests_seconds_sum{uri="/pay"}': 60x90
    expect:
      Mean latency: { empty: true }
