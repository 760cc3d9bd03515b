recipe: etcd
tests:
  - name: A healthy cluster, whose clients cancel their watches
    series:
      'etcd_server_has_leader{instance="a"}': 1x60
      'etcd_server_has_leader{instance="b"}': 1x60
      'etcd_server_leader_changes_seen_total{instance="a"}': 4x60
      'etcd_mvcc_db_total_size_in_bytes{instance="a"}': 200x60
      'etcd_server_quota_backend_bytes{instance="a"}': 2000x60
      'etcd_server_proposals_committed_total{instance="a"}': 0+300x60
      'etcd_server_proposals_committed_total{instance="b"}': 0+300x60
      'grpc_server_handled_total{grpc_type="unary", grpc_method="Put", grpc_code="OK"}': 0+600x60
      'grpc_server_handled_total{grpc_type="bidi_stream", grpc_method="Watch", grpc_code="Unavailable"}': 0+60x60
      'etcd_disk_wal_fsync_duration_seconds_bucket{instance="a", le="0.001"}': 0x60
      'etcd_disk_wal_fsync_duration_seconds_bucket{instance="a", le="0.002"}': 0+60x60
      'etcd_disk_wal_fsync_duration_seconds_bucket{instance="a", le="+Inf"}': 0+60x60
    expect:
      Up: { value: 100, color: green }
      Has a leader: { text: 'Yes', color: green }
      Leader changes: { value: 0, color: green }
      Quota used: { value: 10.0, color: green }
      Failed requests: { value: 0.0, color: green }
      Slowest WAL fsync, p99: { value: 0.00199, color: green }
      Requests by method: { series: { Put: 10.0 }, count: 1 }
      Proposals: { series: { Committed: 5.0 } }
  - name: One member has a slow, full disk and loses its leader
    series:
      'etcd_server_has_leader{instance="a"}': 1x60
      'etcd_server_has_leader{instance="b"}': 1x58 0 0
      'etcd_server_leader_changes_seen_total{instance="a"}': 1x55 2 3 4 5 5
      'etcd_mvcc_db_total_size_in_bytes{instance="a"}': 200x60
      'etcd_mvcc_db_total_size_in_bytes{instance="b"}': 1960x60
      'etcd_server_quota_backend_bytes{instance="a"}': 2000x60
      'etcd_server_quota_backend_bytes{instance="b"}': 2000x60
      'grpc_server_handled_total{grpc_type="unary", grpc_method="Put", grpc_code="OK"}': 0+540x60
      'grpc_server_handled_total{grpc_type="unary", grpc_method="Put", grpc_code="Unavailable"}': 0+60x60
      'etcd_disk_wal_fsync_duration_seconds_bucket{instance="a", le="0.001"}': 0x60
      'etcd_disk_wal_fsync_duration_seconds_bucket{instance="a", le="0.002"}': 0+60x60
      'etcd_disk_wal_fsync_duration_seconds_bucket{instance="a", le="+Inf"}': 0+60x60
      'etcd_disk_wal_fsync_duration_seconds_bucket{instance="b", le="0.512"}': 0x60
      'etcd_disk_wal_fsync_duration_seconds_bucket{instance="b", le="1.024"}': 0+60x60
      'etcd_disk_wal_fsync_duration_seconds_bucket{instance="b", le="+Inf"}': 0+60x60
    expect:
      Has a leader: { text: 'No', color: red }
      Leader changes: { value: 4, color: red }
      Quota used: { value: 98.0, color: red }
      Failed requests: { value: 10.0, color: red }
      Slowest WAL fsync, p99: { value: 1.019, color: red }
  - name: One member of three died two hours ago
    series:
      'etcd_server_has_leader{instance="a"}': 1x180
      'etcd_server_has_leader{instance="b"}': 1x180
      'etcd_server_has_leader{instance="c"}': 1x60
    expect:
      Up: { value: 67, color: red }
  - name: A member comes back under a new address
    series:
      'etcd_server_has_leader{instance="a"}': 1x30 stale
      'etcd_server_has_leader{instance="b"}': _x32 1x28
    expect:
      Up: { value: 100, color: green }
  - name: It goes silent
    series:
      'etcd_server_has_leader{instance="a"}': 1x54
      'grpc_server_handled_total{grpc_type="unary", grpc_method="Put", grpc_code="OK"}': 0+600x54
      'clock': 1x60
    expect:
      Up: { value: 0, color: red }
      Has a leader: { color: red }
      Failed requests: { empty: true }
