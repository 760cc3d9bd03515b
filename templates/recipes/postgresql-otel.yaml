description: PostgreSQL, as the OpenTelemetry Collector's receiver reports it.
params:
  match: { default: {}, description: Labels that pick the servers. }
  by: { default: service_instance_id, description: The label that tells servers apart. }
  database: { default: postgresql_database_name, description: The label that names a database. }
scaffold:
  when: [postgresql_backends.*]
  rank: 90
  primary: true
  replaces: [up, traffic, errors, latency, queue, dead-letters, database]
  covers: postgresql_.*
  spellings:
    postgresql_backends: postgresql_backends(_1|_ratio)?
    postgresql_connection_max: postgresql_connection_max(_+connections?_?)?
    postgresql_commits_total: postgresql_commits(_1|_ratio)?(_total)?
    postgresql_rollbacks_total: postgresql_rollbacks(_1|_ratio)?(_total)?
    postgresql_blocks_read_total: postgresql_blocks_read(_1|_ratio)?(_total)?
    postgresql_deadlocks_total: postgresql_deadlocks(_+deadlocks?_?)?(_total)?
    postgresql_operations_total: postgresql_operations(_1|_ratio)?(_total)?
    postgresql_database_locks: postgresql_database_locks(_+locks?_?)?
    postgresql_replication_data_delay_bytes: postgresql_replication_data_delay(_By|_bytes)?
    postgresql_db_size_bytes: postgresql_db_size(_By|_bytes)?
    postgresql_temp_io_bytes_total: postgresql_temp_io(_By|_bytes)?(_total)?
    postgresql_rows: postgresql_rows(_1|_ratio)?
    postgresql_bgwriter_checkpoint_count_total: postgresql_bgwriter_checkpoint_count(_+checkpoints?_?)?(_total)?
    postgresql_wal_delay_seconds: postgresql_wal_(delay|lag)(_s|_seconds)?
  with:
    by:
      label: ['(service_)?instance(_id)?', '(k8s_)?pod(_name)?', 'host(_name)?']
      otherwise: []
    database: { label: [postgresql_database_name, db_namespace], otherwise: [] }
  widgets:
    Up: { rank: 100 }
    Rows written per second: { rank: 72 }
    Temporary files written per second: { rank: 75 }
    Dead rows: { rank: 74 }
    Checkpoints in the last 15 minutes: { rank: 65 }
  assumptions:
    - >-
      The receiver sends deadlocks, locks and temporary files only if postgresql.deadlocks,
      postgresql.database.locks and postgresql.temp.io are enabled.
sections:
  - name: Health
    widgets:
      - title: Up
        type: gauge
        description: >-
          The share of servers that answer. One that stops reporting counts as down for 15 minutes.
        promql: |-
          100 * avg(
            group by ($(by)) (postgresql_backends{$(match)})
            or 0 * group by ($(by)) (last_over_time(postgresql_backends{$(match)}[15m]))
          ) or vector(0)
        unit: percent
        decimals: 0
        thresholds: { 0: red, 100: green }
        arc: false
      - title: Connections of limit
        type: gauge
        description: The server that is closest to its max_connections.
        promql: |-
          100 * max(
            sum by ($(by)) (postgresql_backends{$(match)})
            / max by ($(by)) (postgresql_connection_max{$(match)})
          )
        unit: percent
        decimals: 0
        thresholds: { 0: green, 80: yellow, 90: red }
      - title: Transactions
        type: gauge
        description: The mean of the last 5 minutes.
        promql: |-
          sum(rate(postgresql_commits_total{$(match)}[5m]))
          + sum(rate(postgresql_rollbacks_total{$(match)}[5m]))
        customUnit: tx/s
        decimals: 1
      - title: Rolled back
        type: gauge
        description: >-
          Transactions that were rolled back, in the last 5 minutes. Blank without transactions.
        promql: |-
          100 * sum(rate(postgresql_rollbacks_total{$(match)}[5m]))
          / (sum(rate(postgresql_rollbacks_total{$(match)}[5m]))
            + sum(rate(postgresql_commits_total{$(match)}[5m])) > 0)
        unit: percent
        decimals: 1
        thresholds: { 0: green, 2: yellow, 10: red }
        arc: false
      - title: Cache hit ratio
        type: gauge
        description: Blocks found in shared buffers, in the last 5 minutes. Blank without reads.
        promql: |-
          100 * sum(rate(postgresql_blocks_read_total{$(match), source=~".*_hit"}[5m]))
          / (sum(rate(postgresql_blocks_read_total{$(match)}[5m])) > 0)
        unit: percent
        decimals: 1
        thresholds: { 0: red, 90: yellow, 98: green }
      - title: Deadlocks
        type: gauge
        description: In the last 5 minutes.
        promql: sum(increase(postgresql_deadlocks_total{$(match)}[5m]))
        decimals: 0
        thresholds: { 0: green, 1: red }
        arc: false
  - name: Work
    widgets:
      - title: Transactions per second
        type: lineChart
        queries:
          - name: committed
            promql: sum by ($(by)) (rate(postgresql_commits_total{$(match)}[${__rate_interval}]))
          - name: rolled back
            promql: sum by ($(by)) (rate(postgresql_rollbacks_total{$(match)}[${__rate_interval}]))
        customUnit: tx/s
        min: 0
      - title: Rows written per second
        type: lineChart
        promql: sum by (operation) (rate(postgresql_operations_total{$(match), operation!="hot_upd"}[${__rate_interval}]))
        min: 0
  - name: Connections and locks
    widgets:
      - title: Connections
        type: lineChart
        queries:
          - name: open
            promql: sum by ($(by)) (postgresql_backends{$(match)})
          - name: limit
            promql: max by ($(by)) (postgresql_connection_max{$(match)})
        decimals: 0
        min: 0
      - title: Locks by mode
        type: lineChart
        description: Held or waited for. An access exclusive lock blocks even reads of its table.
        promql: sum by (mode) (postgresql_database_locks{$(match)})
        decimals: 0
        min: 0
  - name: Storage and replication
    widgets:
      - title: Replication lag
        type: lineChart
        description: How far each replica is behind.
        promql: max by ($(by), replication_client) (postgresql_wal_delay_seconds{$(match), operation="replay"})
        unit: seconds
        min: 0
      - title: WAL not yet replayed
        type: lineChart
        description: For each replica, as its primary sees it.
        promql: max by ($(by), replication_client) (postgresql_replication_data_delay_bytes{$(match)})
        unit: bytesIec
        min: 0
      - title: Database size
        type: lineChart
        promql: max by ($(by), $(database)) (postgresql_db_size_bytes{$(match)})
        unit: bytesIec
        min: 0
      - title: Temporary files written per second
        type: lineChart
        description: Sorts and hashes that did not fit in work_mem.
        promql: sum by ($(by)) (rate(postgresql_temp_io_bytes_total{$(match)}[${__rate_interval}]))
        unit: bytesIec
        min: 0
      - title: Dead rows
        type: lineChart
        description: Rows waiting for vacuum.
        promql: sum by ($(by), $(database)) (postgresql_rows{$(match), state="dead"})
        decimals: 0
        min: 0
      - title: Checkpoints in the last 15 minutes
        type: lineChart
        description: >-
          Frequent requested checkpoints mean that max_wal_size is too small for the writes.
        promql: sum by (type) (increase(postgresql_bgwriter_checkpoint_count_total{$(match)}[15m]))
        decimals: 0
        min: 0
