description: MySQL or MariaDB, as the OpenTelemetry Collector's receiver reports it.
params:
  match: { default: {}, description: Labels that pick the servers. }
  by: { default: mysql_instance_endpoint, description: The label that tells servers apart. }
scaffold:
  when: ['mysql_threads(_1|_ratio)?']
  rank: 90
  primary: true
  replaces: [up, traffic, errors, latency, queue, dead-letters, database]
  covers: mysql_.*
  spellings:
    mysql_threads: mysql_threads(_1|_ratio)?
    mysql_query_client_count_total: mysql_query_client_count(_1|_ratio)?(_total)?
    mysql_query_slow_count_total: mysql_query_slow_count(_1|_ratio)?(_total)?
    mysql_buffer_pool_operations_total: mysql_buffer_pool_operations(_1|_ratio)?(_total)?
    mysql_uptime_seconds_total: mysql_uptime(_s|_seconds)?(_total)?
    mysql_commands_total: mysql_commands(_1|_ratio)?(_total)?
    mysql_row_operations_total: mysql_row_operations(_1|_ratio)?(_total)?
    mysql_row_locks_total: mysql_row_locks(_1|_ratio)?(_total)?
    mysql_locks_total: mysql_locks(_1|_ratio)?(_total)?
    mysql_tmp_resources_total: mysql_tmp_resources(_1|_ratio)?(_total)?
    mysql_connection_errors_total: mysql_connection_errors(_1|_ratio)?(_total)?
    mysql_client_network_io_bytes_total: mysql_client_network_io(_By|_bytes)?(_total)?
    mysql_replica_time_behind_source_seconds: mysql_replica_time_behind_source(_s|_seconds)?
    mysql_buffer_pool_usage_bytes: mysql_buffer_pool_usage(_By|_bytes)?
    mysql_buffer_pool_limit_bytes: mysql_buffer_pool_limit(_By|_bytes)?
    mysql_operations_total: mysql_operations(_1|_ratio)?(_total)?
  with:
    by:
      label:
        [mysql_instance_endpoint, '(service_)?instance(_id)?', '(k8s_)?pod(_name)?', 'host(_name)?']
      otherwise: []
  widgets:
    Up: { rank: 100 }
    Temporary tables on disk per second: { rank: 70 }
    Network traffic per second: { rank: 55 }
    Buffer pool: { rank: 75 }
    InnoDB disk operations per second: { rank: 62 }
  assumptions:
    - >-
      The receiver sends queries, connection failures and replication lag only if
      mysql.query.client.count, mysql.query.slow.count, mysql.commands, mysql.connection.errors and
      mysql.replica.time_behind_source are enabled.
sections:
  - name: Health
    widgets:
      - title: Up
        type: gauge
        description: >-
          The share of servers that answer. One that stops reporting counts as down for 15 minutes.
        promql: |-
          100 * avg(
            group by ($(by)) (mysql_threads{$(match)})
            or 0 * group by ($(by)) (last_over_time(mysql_threads{$(match)}[15m]))
          ) or vector(0)
        unit: percent
        decimals: 0
        thresholds: { 0: red, 100: green }
        arc: false
      - title: Open connections
        type: gauge
        description: On the busiest server. The receiver does not report max_connections.
        promql: max(mysql_threads{$(match), kind="connected"})
        decimals: 0
      - title: Queries
        type: gauge
        description: The mean of the last 5 minutes.
        promql: sum(rate(mysql_query_client_count_total{$(match)}[5m]))
        customUnit: queries/s
        decimals: 1
      - title: Slow queries
        type: gauge
        description: Those of the last 5 minutes that took longer than long_query_time.
        promql: sum(increase(mysql_query_slow_count_total{$(match)}[5m]))
        decimals: 0
        thresholds: { 0: green, 1: yellow }
        arc: false
      - title: Buffer pool hit ratio
        type: gauge
        description: InnoDB reads served from memory, in the last 5 minutes. Blank without reads.
        promql: |-
          100 - 100 * sum(rate(mysql_buffer_pool_operations_total{$(match), operation="reads"}[5m]))
          / (sum(rate(mysql_buffer_pool_operations_total{$(match), operation="read_requests"}[5m])) > 0)
        unit: percent
        decimals: 1
        thresholds: { 0: red, 90: yellow, 99: green }
      - title: Restarts
        type: gauge
        description: In the last hour.
        promql: sum(resets(mysql_uptime_seconds_total{$(match)}[1h]))
        decimals: 0
        thresholds: { 0: green, 1: yellow }
        arc: false
  - name: Queries
    widgets:
      - title: Statements per second
        type: lineChart
        promql: sum by (command) (rate(mysql_commands_total{$(match)}[${__rate_interval}]))
        min: 0
      - title: Rows per second
        type: lineChart
        promql: sum by (operation) (rate(mysql_row_operations_total{$(match)}[${__rate_interval}]))
        min: 0
      - title: Slow queries per second
        type: lineChart
        description: Queries that took longer than long_query_time.
        promql: sum by ($(by)) (rate(mysql_query_slow_count_total{$(match)}[${__rate_interval}]))
        min: 0
      - title: Lock waits per second
        type: lineChart
        queries:
          - name: row
            promql: sum by ($(by)) (rate(mysql_row_locks_total{$(match), kind="waits"}[${__rate_interval}]))
          - name: table
            promql: sum by ($(by)) (rate(mysql_locks_total{$(match), kind="waited"}[${__rate_interval}]))
        min: 0
      - title: Temporary tables on disk per second
        type: lineChart
        description: Sorts and groupings that did not fit in memory.
        promql: sum by ($(by)) (rate(mysql_tmp_resources_total{$(match), resource="disk_tables"}[${__rate_interval}]))
        min: 0
  - name: Connections
    widgets:
      - title: Connections
        type: lineChart
        promql: max by ($(by)) (mysql_threads{$(match), kind="connected"})
        decimals: 0
        min: 0
      - title: Running threads
        type: lineChart
        description: >-
          Running threads are executing a statement. A jump means that queries are piling up.
        promql: max by ($(by)) (mysql_threads{$(match), kind="running"})
        decimals: 0
        min: 0
      - title: Connection failures per second
        type: lineChart
        promql: sum by (error) (rate(mysql_connection_errors_total{$(match)}[${__rate_interval}]))
        min: 0
      - title: Network traffic per second
        type: lineChart
        promql: sum by (kind) (rate(mysql_client_network_io_bytes_total{$(match)}[${__rate_interval}]))
        unit: bytesIec
        min: 0
  - name: Storage and replication
    widgets:
      - title: Replication lag
        type: lineChart
        description: A replica that has stopped reports no lag.
        promql: max by ($(by)) (mysql_replica_time_behind_source_seconds{$(match)})
        unit: seconds
        min: 0
      - title: Buffer pool
        type: lineChart
        description: A full pool is normal. Dirty pages are not yet written to disk.
        queries:
          - name: data
            promql: sum by ($(by)) (mysql_buffer_pool_usage_bytes{$(match)})
          - name: dirty
            promql: max by ($(by)) (mysql_buffer_pool_usage_bytes{$(match), status="dirty"})
          - name: size
            promql: max by ($(by)) (mysql_buffer_pool_limit_bytes{$(match)})
        unit: bytesIec
        min: 0
      - title: InnoDB disk operations per second
        type: lineChart
        promql: sum by (operation) (rate(mysql_operations_total{$(match)}[${__rate_interval}]))
        min: 0
