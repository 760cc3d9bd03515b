description: MySQL or MariaDB, as mysqld_exporter reports it.
params:
  match: { default: {}, description: Labels that pick the servers. }
  by: { default: instance, description: The label that tells servers apart. }
scaffold:
  when: [mysql_global_status_.*]
  rank: 90
  primary: true
  replaces: [traffic, errors, latency, queue, dead-letters, database, process, go]
  covers: mysqld?_.*|(go|process|promhttp)_.*
  spellings:
    mysql_slave_status_slave_io_running: mysql_slave_status_replica_io_running
    mysql_slave_status_slave_sql_running: mysql_slave_status_replica_sql_running
    mysql_slave_status_seconds_behind_master: mysql_slave_status_seconds_behind_source
  with:
    by: { anchor: replica, otherwise: [] }
  widgets:
    Up: { rank: 100 }
    Temporary tables on disk per second: { rank: 70 }
    Full scans per second: { rank: 60 }
    Network traffic per second: { rank: 55 }
    Buffer pool: { rank: 75 }
    InnoDB disk operations per second: { rank: 62 }
sections:
  - name: Health
    widgets:
      - title: Up
        type: gauge
        description: >-
          The share of servers that answer. One that stops reporting counts as down for 15 minutes,
          or up to a day while scrapes of it fail.
        promql: |-
          100 * avg(
            min by ($(by)) (mysql_up{$(match)})
            or 0 * group by ($(by)) (last_over_time(mysql_up{$(match)}[15m]))
            or (min by ($(by)) (up{$(match)}) == 0 and group by ($(by)) (last_over_time(mysql_up{$(match)}[1d])))
          ) or vector(0)
        unit: percent
        decimals: 0
        thresholds: { 0: red, 100: green }
        arc: false
      - title: Connections of limit
        type: gauge
        description: The server that is closest to its max_connections.
        promql: 100 * max(mysql_global_status_threads_connected{$(match)} / mysql_global_variables_max_connections{$(match)})
        unit: percent
        decimals: 0
        thresholds: { 0: green, 80: yellow, 90: red }
      - title: Queries
        type: gauge
        description: The mean of the last 5 minutes.
        promql: sum(rate(mysql_global_status_questions{$(match)}[5m]))
        customUnit: queries/s
        decimals: 1
      - title: Slow queries
        type: gauge
        description: Those of the last 5 minutes that took longer than long_query_time.
        promql: sum(increase(mysql_global_status_slow_queries{$(match)}[5m]))
        decimals: 0
        thresholds: { 0: green, 1: yellow }
        arc: false
      - title: Buffer pool hit ratio
        type: gauge
        description: InnoDB reads served from memory, in the last 5 minutes. Blank without reads.
        promql: |-
          100 - 100 * sum(rate(mysql_global_status_innodb_buffer_pool_reads{$(match)}[5m]))
          / (sum(rate(mysql_global_status_innodb_buffer_pool_read_requests{$(match)}[5m])) > 0)
        unit: percent
        decimals: 1
        thresholds: { 0: red, 90: yellow, 99: green }
      - title: Replication
        type: gauge
        description: >-
          Whether every replica both fetches and applies changes. A stopped one reports no lag.
        promql: min(mysql_slave_status_slave_io_running{$(match)} * mysql_slave_status_slave_sql_running{$(match)})
        mappings: { 0: { text: Stopped, color: red }, 1: { text: Running, color: green } }
      - title: Since last restart
        type: gauge
        description: Of the server that started last.
        promql: min(mysql_global_status_uptime{$(match)})
        unit: seconds
        decimals: 0
        thresholds: { 0: yellow, 600: green }
        arc: false
  - name: Queries
    widgets:
      - title: Statements per second
        type: lineChart
        promql: sum by (command) (rate(mysql_global_status_commands_total{$(match), command=~"select|insert|update|delete|replace|commit|rollback"}[${__rate_interval}]))
        min: 0
      - title: Slow queries per second
        type: lineChart
        description: Queries that took longer than long_query_time.
        promql: sum by ($(by)) (rate(mysql_global_status_slow_queries{$(match)}[${__rate_interval}]))
        min: 0
      - title: Lock waits per second
        type: lineChart
        queries:
          - name: row
            promql: sum by ($(by)) (rate(mysql_global_status_innodb_row_lock_waits{$(match)}[${__rate_interval}]))
          - name: table
            promql: sum by ($(by)) (rate(mysql_global_status_table_locks_waited{$(match)}[${__rate_interval}]))
          - name: deadlocks
            promql: sum by ($(by)) (rate(mysql_global_status_innodb_deadlocks{$(match)}[${__rate_interval}]))
        min: 0
      - title: Temporary tables on disk per second
        type: lineChart
        description: Sorts and groupings that did not fit in memory.
        promql: sum by ($(by)) (rate(mysql_global_status_created_tmp_disk_tables{$(match)}[${__rate_interval}]))
        min: 0
      - title: Full scans per second
        type: lineChart
        description: Selects and joins that used no index.
        queries:
          - name: tables
            promql: sum by ($(by)) (rate(mysql_global_status_select_scan{$(match)}[${__rate_interval}]))
          - name: joins
            promql: sum by ($(by)) (rate(mysql_global_status_select_full_join{$(match)}[${__rate_interval}]))
        min: 0
  - name: Connections
    widgets:
      - title: Connections
        type: lineChart
        queries:
          - name: open
            promql: max by ($(by)) (mysql_global_status_threads_connected{$(match)})
          - name: limit
            promql: max by ($(by)) (mysql_global_variables_max_connections{$(match)})
        decimals: 0
        min: 0
      - title: Running threads
        type: lineChart
        description: >-
          Running threads are executing a statement. A jump means that queries are piling up.
        promql: max by ($(by)) (mysql_global_status_threads_running{$(match)})
        decimals: 0
        min: 0
      - title: Connection failures per second
        type: lineChart
        queries:
          - name: could not connect
            promql: sum by ($(by)) (rate(mysql_global_status_aborted_connects{$(match)}[${__rate_interval}]))
          - name: dropped
            promql: sum by ($(by)) (rate(mysql_global_status_aborted_clients{$(match)}[${__rate_interval}]))
          - name: over the limit
            promql: sum by ($(by)) (rate(mysql_global_status_connection_errors_total{$(match), error="max_connections"}[${__rate_interval}]))
        min: 0
      - title: Network traffic per second
        type: lineChart
        queries:
          - name: in
            promql: sum by ($(by)) (rate(mysql_global_status_bytes_received{$(match)}[${__rate_interval}]))
          - name: out
            promql: sum by ($(by)) (rate(mysql_global_status_bytes_sent{$(match)}[${__rate_interval}]))
        unit: bytesIec
        min: 0
  - name: Storage and replication
    widgets:
      - title: Replication lag
        type: lineChart
        promql: max by ($(by)) (mysql_slave_status_seconds_behind_master{$(match)})
        unit: seconds
        min: 0
      - title: Buffer pool
        type: lineChart
        description: A full pool is normal. Dirty pages are not yet written to disk.
        queries:
          - name: data
            promql: max by ($(by)) (mysql_global_status_innodb_buffer_pool_bytes_data{$(match)})
          - name: dirty
            promql: max by ($(by)) (mysql_global_status_innodb_buffer_pool_bytes_dirty{$(match)})
          - name: size
            promql: max by ($(by)) (mysql_global_variables_innodb_buffer_pool_size{$(match)})
        unit: bytesIec
        min: 0
      - title: InnoDB disk operations per second
        type: lineChart
        queries:
          - name: reads
            promql: sum by ($(by)) (rate(mysql_global_status_innodb_data_reads{$(match)}[${__rate_interval}]))
          - name: writes
            promql: sum by ($(by)) (rate(mysql_global_status_innodb_data_writes{$(match)}[${__rate_interval}]))
        min: 0
