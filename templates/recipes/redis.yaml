description: Redis or Valkey, as redis_exporter reports it.
params:
  match: { default: {}, description: Labels that pick the servers. }
  by: { default: instance, description: The label that tells servers apart. }
scaffold:
  when: [redis_uptime_in_seconds, redis_connected_clients]
  rank: 90
  primary: true
  replaces: [traffic, errors, latency, queue, dead-letters, database, process, go]
  covers: redis_.*|(go|process|promhttp)_.*
  spellings:
    redis_config_maxclients: redis_max_clients
  with:
    by: { anchor: replica, otherwise: [] }
  widgets:
    Up: { rank: 100 }
    Memory used of limit: { ifActive: redis_memory_max_bytes }
    Hit ratio: { ifActive: redis_keyspace_hits_total }
    Hits and misses per second: { rank: 70 }
    Keys: { rank: 65 }
    CPU: { rank: 75 }
    Network traffic per second: { rank: 55 }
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
            min by ($(by)) (redis_up{$(match)})
            or 0 * group by ($(by)) (last_over_time(redis_up{$(match)}[15m]))
            or (min by ($(by)) (up{$(match)}) == 0 and group by ($(by)) (last_over_time(redis_up{$(match)}[1d])))
          ) or vector(0)
        unit: percent
        decimals: 0
        thresholds: { 0: red, 100: green }
        arc: false
      - title: Memory used of limit
        type: gauge
        description: >-
          The fullest server that has a maxmemory. Full is normal for a cache that evicts keys; any
          other server then refuses writes.
        promql: 100 * max(redis_memory_used_bytes{$(match)} / (redis_memory_max_bytes{$(match)} > 0))
        unit: percent
        decimals: 0
        thresholds: { 0: green, 80: yellow }
      - title: Clients of limit
        type: gauge
        description: The server that is closest to its maxclients.
        promql: 100 * max(redis_connected_clients{$(match)} / (redis_config_maxclients{$(match)} > 0))
        unit: percent
        decimals: 0
        thresholds: { 0: green, 80: yellow, 90: red }
      - title: Hit ratio
        type: gauge
        description: Lookups that found their key, in the last 5 minutes. Blank without lookups.
        promql: |-
          100 * sum(rate(redis_keyspace_hits_total{$(match)}[5m]))
          / (sum(rate(redis_keyspace_hits_total{$(match)}[5m]))
            + sum(rate(redis_keyspace_misses_total{$(match)}[5m])) > 0)
        unit: percent
        decimals: 1
        arc: false
      - title: Commands
        type: gauge
        description: The mean of the last 5 minutes.
        promql: sum(rate(redis_commands_processed_total{$(match)}[5m]))
        customUnit: ops/s
        decimals: 1
      - title: Rejected commands
        type: gauge
        description: Commands that were not run, as when memory is full, in the last 5 minutes.
        promql: |-
          100 * sum(rate(redis_commands_rejected_calls_total{$(match)}[5m]))
          / (sum(rate(redis_commands_rejected_calls_total{$(match)}[5m]))
            + sum(rate(redis_commands_total{$(match)}[5m])) > 0)
        unit: percent
        decimals: 1
        thresholds: { 0: green, 1: yellow, 5: red }
        arc: false
      - title: Saving to disk
        type: gauge
        description: >-
          Whether the last snapshot and the last write to the append-only file worked on every
          server.
        promql: min(redis_rdb_last_bgsave_status{$(match)} * redis_aof_last_write_status{$(match)})
        mappings: { 0: { text: Failing, color: red }, 1: { text: OK, color: green } }
      - title: Replica links
        type: gauge
        description: Whether every replica is connected to its primary.
        promql: min(redis_master_link_up{$(match)})
        mappings: { 0: { text: Broken, color: red }, 1: { text: OK, color: green } }
      - title: Since last restart
        type: gauge
        description: Of the server that started last.
        promql: min(redis_uptime_in_seconds{$(match)})
        unit: seconds
        decimals: 0
        thresholds: { 0: yellow, 600: green }
        arc: false
  - name: Commands
    widgets:
      - title: Commands per second
        type: lineChart
        promql: sum by (cmd) (rate(redis_commands_total{$(match)}[${__rate_interval}]))
        customUnit: ops/s
        min: 0
      - title: Mean time per command
        type: lineChart
        description: Time in the server, without the network or the wait behind other commands.
        promql: |-
          sum by (cmd) (rate(redis_commands_duration_seconds_total{$(match)}[${__rate_interval}]))
          / (sum by (cmd) (rate(redis_commands_total{$(match)}[${__rate_interval}])) > 0)
        unit: seconds
        min: 0
      - title: Command errors per second
        type: lineChart
        description: >-
          Failed commands ran and gave an error. Rejected ones never ran, as when memory is full.
        queries:
          - name: failed
            promql: sum by ($(by)) (rate(redis_commands_failed_calls_total{$(match)}[${__rate_interval}]))
          - name: rejected
            promql: sum by ($(by)) (rate(redis_commands_rejected_calls_total{$(match)}[${__rate_interval}]))
        min: 0
      - title: Hits and misses per second
        type: lineChart
        queries:
          - name: hits
            promql: sum by ($(by)) (rate(redis_keyspace_hits_total{$(match)}[${__rate_interval}]))
          - name: misses
            promql: sum by ($(by)) (rate(redis_keyspace_misses_total{$(match)}[${__rate_interval}]))
        min: 0
  - name: Memory and keys
    widgets:
      - title: Memory
        type: lineChart
        description: Resident far above used is fragmentation; below it, swapping.
        queries:
          - name: used
            promql: max by ($(by)) (redis_memory_used_bytes{$(match)})
          - name: resident
            promql: max by ($(by)) (redis_memory_used_rss_bytes{$(match)})
          - name: limit
            promql: max by ($(by)) (redis_memory_max_bytes{$(match)}) > 0
        unit: bytesIec
        min: 0
      - title: Keys removed per second
        type: lineChart
        description: >-
          Evicted keys were dropped for lack of memory. Expired ones reached their time to live.
        queries:
          - name: evicted
            promql: sum by ($(by)) (rate(redis_evicted_keys_total{$(match)}[${__rate_interval}]))
          - name: expired
            promql: sum by ($(by)) (rate(redis_expired_keys_total{$(match)}[${__rate_interval}]))
        min: 0
      - title: Keys
        type: lineChart
        promql: sum by ($(by)) (redis_db_keys{$(match)})
        decimals: 0
        min: 0
  - name: Clients and load
    widgets:
      - title: Clients
        type: lineChart
        description: Blocked clients wait in a command such as BLPOP.
        queries:
          - name: connected
            promql: max by ($(by)) (redis_connected_clients{$(match)})
          - name: blocked
            promql: max by ($(by)) (redis_blocked_clients{$(match)})
        decimals: 0
        min: 0
      - title: Rejected connections per second
        type: lineChart
        description: Clients turned away because the server had reached its limit of connections.
        promql: sum by ($(by)) (rate(redis_rejected_connections_total{$(match)}[${__rate_interval}]))
        min: 0
      - title: CPU
        type: lineChart
        description: In cores. Commands run on one thread, so a server near 1 is saturated.
        promql: |-
          sum by ($(by)) (rate(redis_cpu_user_seconds_total{$(match)}[${__rate_interval}]))
          + sum by ($(by)) (rate(redis_cpu_sys_seconds_total{$(match)}[${__rate_interval}]))
        customUnit: cores
        min: 0
      - title: Replication lag
        type: lineChart
        description: >-
          The time since each replica last answered its primary. Up to a second is normal.
        promql: max by ($(by), slave_ip, slave_port) (redis_connected_slave_lag_seconds{$(match)})
        unit: seconds
        min: 0
      - title: Network traffic per second
        type: lineChart
        queries:
          - name: in
            promql: sum by ($(by)) (rate(redis_net_input_bytes_total{$(match)}[${__rate_interval}]))
          - name: out
            promql: sum by ($(by)) (rate(redis_net_output_bytes_total{$(match)}[${__rate_interval}]))
        unit: bytesIec
        min: 0
