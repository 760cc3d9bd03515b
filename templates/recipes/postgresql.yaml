description: PostgreSQL, as postgres_exporter reports it.
params:
  match: { default: {}, description: Labels that pick the servers. }
  by: { default: instance, description: The label that tells servers apart. }
scaffold:
  when: [pg_stat_database_(numbackends|xact_commit)]
  rank: 90
  primary: true
  replaces: [traffic, errors, latency, queue, dead-letters, database, process, go]
  covers: (pg|postgres_exporter)_.*|(go|process|promhttp)_.*
  spellings:
    pg_replication_lag_seconds: pg_replication_lag
    pg_stat_bgwriter_checkpoints_req_total:
      [pg_stat_checkpointer_num_requested_total, pg_stat_bgwriter_checkpoints_req]
    pg_stat_bgwriter_checkpoints_timed_total:
      [pg_stat_checkpointer_num_timed_total, pg_stat_bgwriter_checkpoints_timed]
    pg_stat_database_xact_commit: pg_stat_database_xact_commit_total
    pg_stat_database_xact_rollback: pg_stat_database_xact_rollback_total
    pg_stat_database_blks_hit: pg_stat_database_blks_hit_total
    pg_stat_database_blks_read: pg_stat_database_blks_read_total
    pg_stat_database_deadlocks: pg_stat_database_deadlocks_total
    pg_stat_database_conflicts: pg_stat_database_conflicts_total
    pg_stat_database_temp_bytes: pg_stat_database_temp_bytes_total
    pg_stat_database_tup_fetched: pg_stat_database_tup_fetched_total
    pg_stat_database_tup_inserted: pg_stat_database_tup_inserted_total
    pg_stat_database_tup_updated: pg_stat_database_tup_updated_total
    pg_stat_database_tup_deleted: pg_stat_database_tup_deleted_total
  with:
    by: { anchor: replica, otherwise: [] }
  widgets:
    Up: { rank: 100 }
    Rows per second: { rank: 72 }
    Blocks read per second: { rank: 55 }
    Deadlocks and conflicts per second: { rank: 60 }
    Replication lag: { ifActive: pg_replication_is_replica }
    Temporary files written per second: { rank: 75 }
    Dead rows: { rank: 74 }
    Checkpoints in the last 15 minutes: { rank: 65 }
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
            min by ($(by)) (pg_up{$(match)})
            or 0 * group by ($(by)) (last_over_time(pg_up{$(match)}[15m]))
            or (min by ($(by)) (up{$(match)}) == 0 and group by ($(by)) (last_over_time(pg_up{$(match)}[1d])))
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
            sum by ($(by)) (pg_stat_database_numbackends{$(match)})
            / max by ($(by)) (pg_settings_max_connections{$(match)})
          )
        unit: percent
        decimals: 0
        thresholds: { 0: green, 80: yellow, 90: red }
      - title: Transactions
        type: gauge
        description: The mean of the last 5 minutes.
        promql: |-
          sum(rate(pg_stat_database_xact_commit{$(match)}[5m]))
          + sum(rate(pg_stat_database_xact_rollback{$(match)}[5m]))
        customUnit: tx/s
        decimals: 1
      - title: Rolled back
        type: gauge
        description: >-
          Transactions that were rolled back, in the last 5 minutes. Blank without transactions.
        promql: |-
          100 * sum(rate(pg_stat_database_xact_rollback{$(match)}[5m]))
          / (sum(rate(pg_stat_database_xact_rollback{$(match)}[5m]))
            + sum(rate(pg_stat_database_xact_commit{$(match)}[5m])) > 0)
        unit: percent
        decimals: 1
        thresholds: { 0: green, 2: yellow, 10: red }
        arc: false
      - title: Cache hit ratio
        type: gauge
        description: Blocks found in shared buffers, in the last 5 minutes. Blank without reads.
        promql: |-
          100 * sum(rate(pg_stat_database_blks_hit{$(match)}[5m]))
          / (sum(rate(pg_stat_database_blks_hit{$(match)}[5m]))
            + sum(rate(pg_stat_database_blks_read{$(match)}[5m])) > 0)
        unit: percent
        decimals: 1
        thresholds: { 0: red, 90: yellow, 98: green }
      - title: Deadlocks
        type: gauge
        description: In the last 5 minutes.
        promql: sum(increase(pg_stat_database_deadlocks{$(match)}[5m]))
        decimals: 0
        thresholds: { 0: green, 1: red }
        arc: false
      - title: Oldest open transaction
        type: gauge
        description: An old transaction holds its locks, and keeps vacuum from removing dead rows.
        promql: max(pg_stat_activity_max_tx_duration{$(match)})
        unit: seconds
        decimals: 0
        thresholds: { 0: green, 300: yellow, 1800: red }
        arc: false
  - name: Work
    widgets:
      - title: Transactions per second
        type: lineChart
        queries:
          - name: committed
            promql: sum by ($(by)) (rate(pg_stat_database_xact_commit{$(match)}[${__rate_interval}]))
          - name: rolled back
            promql: sum by ($(by)) (rate(pg_stat_database_xact_rollback{$(match)}[${__rate_interval}]))
        customUnit: tx/s
        min: 0
      - title: Rows per second
        type: lineChart
        queries:
          - name: fetched
            promql: sum(rate(pg_stat_database_tup_fetched{$(match)}[${__rate_interval}]))
          - name: inserted
            promql: sum(rate(pg_stat_database_tup_inserted{$(match)}[${__rate_interval}]))
          - name: updated
            promql: sum(rate(pg_stat_database_tup_updated{$(match)}[${__rate_interval}]))
          - name: deleted
            promql: sum(rate(pg_stat_database_tup_deleted{$(match)}[${__rate_interval}]))
        min: 0
      - title: Blocks read per second
        type: lineChart
        description: Reads from disk include those that the operating system's cache served.
        queries:
          - name: from cache
            promql: sum by ($(by)) (rate(pg_stat_database_blks_hit{$(match)}[${__rate_interval}]))
          - name: from disk
            promql: sum by ($(by)) (rate(pg_stat_database_blks_read{$(match)}[${__rate_interval}]))
        min: 0
  - name: Connections and locks
    widgets:
      - title: Connections
        type: lineChart
        queries:
          - name: open
            promql: sum by ($(by)) (pg_stat_database_numbackends{$(match)})
          - name: limit
            promql: max by ($(by)) (pg_settings_max_connections{$(match)})
        decimals: 0
        min: 0
      - title: Connections by state
        type: lineChart
        promql: sum by (state) (pg_stat_activity_count{$(match), state=~"active|idle.*"})
        decimals: 0
        min: 0
      - title: Locks by mode
        type: lineChart
        description: Held or waited for. An access exclusive lock blocks even reads of its table.
        promql: sum by (mode) (pg_locks_count{$(match)})
        decimals: 0
        min: 0
      - title: Deadlocks and conflicts per second
        type: lineChart
        description: A conflict is a query that a replica cancelled in order to keep up.
        queries:
          - name: deadlocks
            promql: sum by ($(by)) (rate(pg_stat_database_deadlocks{$(match)}[${__rate_interval}]))
          - name: conflicts
            promql: sum by ($(by)) (rate(pg_stat_database_conflicts{$(match)}[${__rate_interval}]))
        min: 0
  - name: Storage and replication
    widgets:
      - title: Replication lag
        type: lineChart
        description: >-
          How far each replica is behind. Older exporters also count time in which the primary was
          idle.
        promql: max by ($(by)) (pg_replication_lag_seconds{$(match)})
        unit: seconds
        min: 0
      - title: WAL not yet replayed
        type: lineChart
        description: For each replica, as its primary sees it.
        promql: max by ($(by), application_name, client_addr) (pg_stat_replication_pg_wal_lsn_diff{$(match)})
        unit: bytesIec
        min: 0
      - title: Database size
        type: lineChart
        promql: max by (datname) (pg_database_size_bytes{$(match), datname!~"template[01]|"})
        unit: bytesIec
        min: 0
      - title: Temporary files written per second
        type: lineChart
        description: Sorts and hashes that did not fit in work_mem.
        promql: sum by ($(by)) (rate(pg_stat_database_temp_bytes{$(match)}[${__rate_interval}]))
        unit: bytesIec
        min: 0
      - title: Dead rows
        type: lineChart
        description: The tables with most rows waiting for vacuum.
        promql: topk(10, max by (datname, schemaname, relname) (pg_stat_user_tables_n_dead_tup{$(match)}))
        decimals: 0
        min: 0
      - title: Checkpoints in the last 15 minutes
        type: lineChart
        description: >-
          Frequent requested checkpoints mean that max_wal_size is too small for the writes.
        queries:
          - name: requested
            promql: sum by ($(by)) (increase(pg_stat_bgwriter_checkpoints_req_total{$(match)}[15m]))
          - name: scheduled
            promql: sum by ($(by)) (increase(pg_stat_bgwriter_checkpoints_timed_total{$(match)}[15m]))
        decimals: 0
        min: 0
