description: >-
  What Spring Boot reports through Micrometer by default: latency without a histogram, pools, logs and disk.
  Use it beside errors, traffic, jvm and process.
params:
  match: { default: {}, description: Labels that pick the service. }
  by: { default: instance, description: The label that tells replicas apart. }
  served:
    default:
      uri: { not: { regex: /actuator.*|/q/.*|/(health|healthz|livez|readyz|metrics|prometheus) } }
    description: Labels that pick real requests, and leave out probes.
  target: { default: 0.5, description: 'Yellow from this mean latency, in seconds.' }
  alarm: { default: 1, description: Red from this one. }
scaffold:
  when:
    - http_server_requests_seconds
    - application_(ready|started)_time_seconds
    - (logback|log4j2)_events_total
    - hikaricp_connections_pending
  rank: 66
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
    target: { target: latency, assume: 0.5 }
    alarm: { target: latency, assume: 0.5, times: 2 }
  widgets:
    Mean latency: { rank: 94, topic: latency, unless: latency }
    Latency: { rank: 93, topic: latency, unless: latency }
    Slowest paths: { rank: 80, topic: latency, unless: latency }
    Database pool in use: { rank: 72 }
    Errors and warnings logged: { rank: 68, topic: errors }
    Executor tasks: { rank: 57, ifActive: executor_completed_tasks_total }
    Disk space: { rank: 54 }
  assumptions:
    - unless: latency
      text: >-
        Latency is a mean and a maximum, without the actuator's paths. For percentiles, set
        management.metrics.distribution.percentiles-histogram.http.server.requests to true.
sections:
  - name: Health
    widgets:
      - title: Mean latency
        description: Over the last 5 minutes, without probes. It is blank when there were no requests.
        type: gauge
        promql: |-
          sum(rate(http_server_requests_seconds_sum{$(match), $(served)}[5m]))
          / (sum(rate(http_server_requests_seconds_count{$(match), $(served)}[5m])) > 0)
        unit: seconds
        thresholds: { 0: green, $(target): yellow, $(alarm): red }
      - title: Database pool in use
        description: The fullest connection pool. At 100%, requests wait for a connection.
        type: gauge
        promql: 100 * max(hikaricp_connections_active{$(match)} / (hikaricp_connections_max{$(match)} > 0))
        unit: percent
        decimals: 0
        thresholds: { 0: green, 80: yellow, 100: red }
  - name: Requests
    widgets:
      - title: Latency
        key: spring-boot-latency
        type: lineChart
        unit: seconds
        min: 0
        queries:
          - name: mean
            promql: |-
              sum(rate(http_server_requests_seconds_sum{$(match), $(served)}[${__rate_interval}]))
              / (sum(rate(http_server_requests_seconds_count{$(match), $(served)}[${__rate_interval}])) > 0)
          - name: slowest
            promql: max(http_server_requests_seconds_max{$(match), $(served)})
      - title: Slowest paths
        description: The mean latency of each path.
        type: lineChart
        promql: |-
          sum by (uri) (rate(http_server_requests_seconds_sum{$(match), $(served)}[${__rate_interval}]))
          / (sum by (uri) (rate(http_server_requests_seconds_count{$(match), $(served)}[${__rate_interval}])) > 0)
        unit: seconds
        min: 0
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
