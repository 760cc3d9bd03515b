description: An etcd cluster, from the metrics that its members serve.
params:
  match: {}
  by: { default: instance, description: The label that tells members apart. }
scaffold:
  when: [etcd_server_has_leader]
  rank: 90
  primary: true
  replaces: [up, traffic, errors, latency, http, grpc, database, queue, go]
  covers: (etcd|grpc|os_fd|go)_.*
  spellings:
    etcd_mvcc_db_total_size_in_bytes: etcd_debugging_mvcc_db_total_size_in_bytes
  with:
    by: { anchor: replica, otherwise: [] }
  widgets:
    Up: { rank: 100 }
sections:
  - name: Health
    widgets:
      - title: Up
        description: Members that report now, as a share of the most that did in the last day.
        type: gauge
        promql: |-
          clamp_max(100 * count(count by ($(by)) (etcd_server_has_leader{$(match)}))
            / (max_over_time(count(count by ($(by)) (etcd_server_has_leader{$(match)}))[1d:1m]) or vector(1)), 100)
          or vector(0)
        unit: percent
        decimals: 0
        arc: false
        thresholds: { 0: red, 100: green }
      - title: Has a leader
        description: A member that knows no leader cannot take writes.
        type: gauge
        promql: min(etcd_server_has_leader{$(match)}) or vector(0)
        mappings: { 0: { text: 'No', color: red }, 1: { text: 'Yes', color: green } }
      - title: Leader changes
        description: In the last 15 minutes. Slow disks and networks cause elections.
        type: gauge
        promql: max(increase(etcd_server_leader_changes_seen_total{$(match)}[15m]))
        decimals: 0
        thresholds: { 0: green, 1: yellow, 3: red }
      - title: Quota used
        description: The fullest member's database. At 100%, etcd refuses writes.
        type: gauge
        promql: |-
          100 * max(etcd_mvcc_db_total_size_in_bytes{$(match)}
            / (etcd_server_quota_backend_bytes{$(match)} > 0))
        unit: percent
        thresholds: { 0: green, 80: yellow, 95: red }
      - title: Failed requests
        description: Unary gRPC calls that the server failed in the last 5 minutes. Blank if there were no calls.
        type: gauge
        promql: |-
          100 * (sum(rate(grpc_server_handled_total{$(match), grpc_type="unary", grpc_code=~"Unknown|DeadlineExceeded|ResourceExhausted|Internal|Unavailable|DataLoss"}[5m])) or vector(0))
          / (sum(rate(grpc_server_handled_total{$(match), grpc_type="unary"}[5m])) > 0)
        unit: percent
        arc: false
        thresholds: { 0: green, 1: yellow, 5: red }
      - title: Slowest WAL fsync, p99
        description: The slowest member in the last 5 minutes. Every write waits for this.
        type: gauge
        promql: max(histogram_quantile(0.99, sum by (le, $(by)) (rate(etcd_disk_wal_fsync_duration_seconds_bucket{$(match)}[5m]))) >= 0)
        unit: seconds
        thresholds: { 0: green, 0.05: yellow, 0.5: red }
  - name: Requests
    widgets:
      - title: Requests by method
        type: lineChart
        promql: sum by (grpc_method) (rate(grpc_server_handled_total{$(match), grpc_type="unary"}[${__rate_interval}])) > 0
        customUnit: req/s
        min: 0
      - title: Proposals
        description: Changes that go through Raft. They fail during elections and without a quorum.
        type: lineChart
        queries:
          - promql: max(rate(etcd_server_proposals_committed_total{$(match)}[${__rate_interval}]))
            legend: Committed
          - promql: sum(rate(etcd_server_proposals_failed_total{$(match)}[${__rate_interval}]))
            legend: Failed
        customUnit: /s
        min: 0
      - title: Pending proposals
        type: lineChart
        promql: max by ($(by)) (etcd_server_proposals_pending{$(match)})
        decimals: 0
        min: 0
      - title: Slow applies
        description: Requests that took longer to apply than etcd allows, which is 100 ms by default.
        type: lineChart
        promql: sum by ($(by)) (rate(etcd_server_slow_apply_total{$(match)}[${__rate_interval}]))
        customUnit: /s
        min: 0
  - name: Disk and network
    widgets:
      - title: WAL fsync, p99
        type: lineChart
        promql: histogram_quantile(0.99, sum by (le, $(by)) (rate(etcd_disk_wal_fsync_duration_seconds_bucket{$(match)}[${__rate_interval}])))
        unit: seconds
        min: 0
      - title: Backend commit, p99
        type: lineChart
        promql: histogram_quantile(0.99, sum by (le, $(by)) (rate(etcd_disk_backend_commit_duration_seconds_bucket{$(match)}[${__rate_interval}])))
        unit: seconds
        min: 0
      - title: Database size
        description: The largest member. Defragmenting frees the gap between its size and what is in use.
        type: lineChart
        queries:
          - promql: max(etcd_mvcc_db_total_size_in_bytes{$(match)})
            legend: Size
          - promql: max(etcd_mvcc_db_total_size_in_use_in_bytes{$(match)})
            legend: In use
          - promql: min(etcd_server_quota_backend_bytes{$(match)} > 0)
            legend: Quota
        unit: bytesIec
        min: 0
      - title: Client traffic
        type: lineChart
        queries:
          - promql: sum(rate(etcd_network_client_grpc_received_bytes_total{$(match)}[${__rate_interval}]))
            legend: Received per second
          - promql: sum(rate(etcd_network_client_grpc_sent_bytes_total{$(match)}[${__rate_interval}]))
            legend: Sent per second
        unit: bytesIec
        min: 0
      - title: Peer round trip, p99
        type: lineChart
        promql: histogram_quantile(0.99, sum by (le, $(by)) (rate(etcd_network_peer_round_trip_time_seconds_bucket{$(match)}[${__rate_interval}])))
        unit: seconds
        min: 0
      - title: Failed sends to peers
        type: lineChart
        promql: sum by ($(by)) (rate(etcd_network_peer_sent_failures_total{$(match)}[${__rate_interval}]))
        customUnit: /s
        min: 0
