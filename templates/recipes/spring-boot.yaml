description: >-
  The pools, logs and disk that Spring Boot reports through Micrometer. Use it beside errors, traffic, latency-mean,
  jvm and process.
params:
  match: { default: {}, description: Labels that pick the service. }
  by: { default: instance, description: The label that tells replicas apart. }
scaffold:
  when:
    - http_server_requests_seconds
    - application_(ready|started)_time_seconds
    - (logback|log4j2)_events_total
    - hikaricp_connections_pending
  rank: 68
  topic: saturation
  covers:
    - (hikaricp|jdbc|tomcat|jetty|undertow|executor|logback|log4j2|spring_security)_.*
    - http_server_requests_.*|application_(ready|started)_time_.*
    - disk_(free|total)_bytes|system_(cpu_(count|usage)|load_average_1m)
  spellings:
    logback_events_total: log4j2_events_total
    tomcat_threads_busy_threads: tomcat_threads_busy
    tomcat_threads_config_max_threads: tomcat_threads_config_max
  with:
    by: { anchor: replica, otherwise: [] }
  widgets:
    Database pool in use: { rank: 72 }
    Errors and warnings logged: { rank: 60, topic: errors }
    Executor tasks: { rank: 57, ifActive: executor_completed_tasks_total }
    Disk space: { rank: 54 }
  assumptions:
    - if: latency-mean
      unless: latency
      text: >-
        For percentiles in Spring Boot, set
        management.metrics.distribution.percentiles-histogram.http.server.requests to true.
sections:
  - name: Health
    widgets:
      - title: Database pool in use
        description: The fullest connection pool. At 100%, requests wait for a connection.
        type: gauge
        promql: 100 * max(hikaricp_connections_active{$(match)} / (hikaricp_connections_max{$(match)} > 0))
        unit: percent
        decimals: 0
        thresholds: { 0: green, 80: yellow, 100: red }
  - name: Requests
    widgets:
      - title: Errors and warnings logged
        type: lineChart
        promql: sum by (level) (rate(logback_events_total{$(match), level=~"fatal|error|warn"}[${__rate_interval}]))
        customUnit: lines/s
        min: 0
  - name: Pools
    widgets:
      - title: Database connections
        key: spring-boot-connections
        description: Each pool on its busiest replica, and the threads that wait for a connection.
        type: lineChart
        decimals: 0
        min: 0
        queries:
          - { name: in use, promql: 'max by (pool) (hikaricp_connections_active{$(match)})' }
          - { name: waiting, promql: 'max by (pool) (hikaricp_connections_pending{$(match)})' }
          - { name: limit, promql: 'min by (pool) (hikaricp_connections_max{$(match)})' }
      - title: Tomcat threads
        description: When all are busy, new requests wait.
        type: lineChart
        decimals: 0
        min: 0
        queries:
          - { name: busy, promql: 'max by ($(by)) (tomcat_threads_busy_threads{$(match)})' }
          - { name: limit, promql: 'max(tomcat_threads_config_max_threads{$(match)} > 0)' }
      - title: Executor tasks
        description: Each executor on its busiest replica.
        type: lineChart
        decimals: 0
        min: 0
        queries:
          - { name: queued, promql: 'max by (name) (executor_queued_tasks{$(match)})' }
          - { name: running, promql: 'max by (name) (executor_active_threads{$(match)})' }
  - name: Resources
    widgets:
      - title: Disk space
        type: lineChart
        unit: bytesIec
        min: 0
        queries:
          - { name: free, promql: 'min by ($(by)) (disk_free_bytes{$(match)})' }
          - { name: total, promql: 'min(disk_total_bytes{$(match)})' }
