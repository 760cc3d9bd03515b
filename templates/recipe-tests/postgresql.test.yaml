recipe: postgresql
tests:
  - name: Healthy
    series:
      'pg_up{instance="a"}': 1x30
      'pg_stat_database_numbackends{instance="a", datname="shop"}': 20x30
      'pg_stat_database_numbackends{instance="a", datname="postgres"}': 5x30
      'pg_settings_max_connections{instance="a"}': 100x30
      'pg_stat_database_xact_commit{instance="a"}': 0+5940x30
      'pg_stat_database_xact_rollback{instance="a"}': 0+60x30
      'pg_stat_database_blks_hit{instance="a"}': 0+990x30
      'pg_stat_database_blks_read{instance="a"}': 0+10x30
      'pg_stat_database_deadlocks{instance="a"}': 7x30
      'pg_stat_activity_max_tx_duration{instance="a", state="idle in transaction"}': 2x30
      'pg_database_size_bytes{instance="a", datname="shop"}': 5000x30
      'pg_database_size_bytes{instance="a", datname="template1"}': 700x30
    expect:
      Up: { value: 100, color: green }
      Connections of limit: { value: 25, color: green }
      Transactions: { value: 100.0 }
      Rolled back: { value: 1.0, color: green }
      Cache hit ratio: { value: 99.0, color: green }
      Deadlocks: { value: 0, color: green }
      Oldest open transaction: { value: 2, color: green }
      Database size: { series: { shop: 5000 }, count: 1 }
  - name: A forgotten transaction blocks the others
    series:
      'pg_stat_database_numbackends{instance="a", datname="shop"}': 92x30
      'pg_stat_database_numbackends{instance="a", datname="postgres"}': 5x30
      'pg_settings_max_connections{instance="a"}': 100x30
      'pg_stat_database_xact_commit{instance="a"}': 0+180x30
      'pg_stat_database_xact_rollback{instance="a"}': 0+60x30
      'pg_stat_database_blks_hit{instance="a"}': 0+600x30
      'pg_stat_database_blks_read{instance="a"}': 0+400x30
      'pg_stat_database_deadlocks{instance="a"}': 0+2x30
      'pg_stat_activity_max_tx_duration{instance="a", state="idle in transaction"}': 2400x30
      'pg_replication_lag_seconds{instance="a"}': 120x30
      'pg_locks_count{instance="a", mode="accessexclusivelock"}': 4x30
    expect:
      Connections of limit: { value: 97, color: red }
      Rolled back: { value: 25.0, color: red }
      Cache hit ratio: { value: 60.0, color: red }
      Deadlocks: { value: 10, color: red }
      Replication lag: { value: 120 }
      Oldest open transaction: { value: 2400, color: red }
      Locks by mode: { series: { accessexclusivelock: 4 } }
  - name: The server is dead, and its exporter lives
    series:
      'pg_up{instance="a"}': 1x28 0 0
    expect:
      Up: { value: 0, color: red }
  - name: One exporter of two has been dead for an hour
    series:
      'pg_up{instance="a"}': 1x90
      'pg_up{instance="b"}': 1x30
      'up{instance="b"}': 1x30 0x59
      'up{instance="unrelated"}': 0x90
    expect:
      Up: { value: 50, color: red }
  - name: One server of two goes silent
    series:
      'pg_up{instance="a"}': 1x30
      'pg_up{instance="b"}': 1x23
    expect:
      Up: { value: 50, color: red }
  - name: Nothing has reported for half an hour
    series:
      'pg_up{instance="a"}': 1x30
      'other{instance="a"}': 1x60
    expect:
      Up: { value: 0, color: red }
  - name: No work
    series:
      pg_stat_database_xact_commit: 50x30
      pg_stat_database_xact_rollback: 50x30
      pg_stat_database_blks_hit: 50x30
      pg_stat_database_blks_read: 50x30
    expect:
      Rolled back: { empty: true }
      Cache hit ratio: { empty: true }
