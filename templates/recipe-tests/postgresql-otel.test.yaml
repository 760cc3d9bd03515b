recipe: postgresql-otel
tests:
  - name: Healthy
    series:
      'postgresql_backends{service_instance_id="a"}': 20x30
      'postgresql_backends{service_instance_id="a", postgresql_database_name="shop"}': 5x30
      'postgresql_connection_max{service_instance_id="a"}': 100x30
      'postgresql_commits_total{service_instance_id="a"}': 0+5940x30
      'postgresql_rollbacks_total{service_instance_id="a"}': 0+60x30
      'postgresql_blocks_read_total{service_instance_id="a", source="heap_hit"}': 0+490x30
      'postgresql_blocks_read_total{service_instance_id="a", source="idx_hit"}': 0+500x30
      'postgresql_blocks_read_total{service_instance_id="a", source="heap_read"}': 0+10x30
      'postgresql_deadlocks_total{service_instance_id="a"}': 7x30
      'postgresql_operations_total{service_instance_id="a", operation="upd"}': 0+120x30
      'postgresql_operations_total{service_instance_id="a", operation="hot_upd"}': 0+60x30
    expect:
      Up: { value: 100, color: green }
      Connections of limit: { value: 25, color: green }
      Transactions: { value: 100.0 }
      Rolled back: { value: 1.0, color: green }
      Cache hit ratio: { value: 99.0, color: green }
      Deadlocks: { value: 0, color: green }
      Rows written per second: { series: { upd: 2.0 }, count: 1 }
  - name: Overloaded, with a replica behind
    series:
      'postgresql_backends{service_instance_id="a", postgresql_database_name="shop"}': 97x30
      'postgresql_connection_max{service_instance_id="a"}': 100x30
      'postgresql_commits_total{service_instance_id="a"}': 0+180x30
      'postgresql_rollbacks_total{service_instance_id="a"}': 0+60x30
      'postgresql_blocks_read_total{service_instance_id="a", source="heap_hit"}': 0+600x30
      'postgresql_blocks_read_total{service_instance_id="a", source="heap_read"}': 0+400x30
      'postgresql_deadlocks_total{service_instance_id="a"}': 0+2x30
      'postgresql_wal_delay_seconds{service_instance_id="a", operation="replay", replication_client="b"}': 120x30
      'postgresql_wal_delay_seconds{service_instance_id="a", operation="write", replication_client="b"}': 1x30
    expect:
      Connections of limit: { value: 97, color: red }
      Rolled back: { value: 25.0, color: red }
      Cache hit ratio: { value: 60.0, color: red }
      Deadlocks: { value: 10, color: red }
      Replication lag: { value: 120 }
  - name: One server of two goes silent
    series:
      'postgresql_backends{service_instance_id="a"}': 1x30
      'postgresql_backends{service_instance_id="b"}': 1x23
    expect:
      Up: { value: 50, color: red }
  - name: Nothing has reported for half an hour
    series:
      'postgresql_backends{service_instance_id="a"}': 1x30
      'other{service_instance_id="a"}': 1x60
    expect:
      Up: { value: 0, color: red }
