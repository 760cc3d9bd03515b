description: Redis, as the OpenTelemetry Collector's receiver reports it.
params:
  match: { default: {}, description: Labels that pick the servers. }
  by: { default: instance, description: The label that tells servers apart. }
scaffold:
  when: [redis_clients_connected(_+clients?_?)?]
  rank: 90
  primary: true
  replaces: [up, traffic, errors, latency, queue, dead-letters, database]
  covers: redis_.*
  spellings:
    redis_clients_connected: redis_clients_connected(_+clients?_?)?
    redis_clients_blocked: redis_clients_blocked(_+clients?_?)?
    redis_memory_used_bytes: redis_memory_used(_By|_bytes)?
    redis_memory_rss_bytes: redis_memory_rss(_By|_bytes)?
    redis_maxmemory_bytes: redis_maxmemory(_By|_bytes)?
    redis_keyspace_hits_total: redis_keyspace_hits(_+hits?_?)?(_total)?
    redis_keyspace_misses_total: redis_keyspace_misses(_+miss(es)?_?)?(_total)?
    redis_commands_processed_total: redis_commands_processed(_+commands?_?)?(_total)?
    redis_uptime_seconds_total: redis_uptime(_s|_seconds)?(_total)?
    redis_cmd_usec_microseconds_total: redis_cmd_usec(_us|_microseconds)?(_total)?
    redis_cmd_calls_total: redis_cmd_calls(_+calls?_?)?(_total)?
    redis_keys_evicted_total: redis_keys_evicted(_+keys?_?)?(_total)?
    redis_keys_expired_total: redis_keys_expired(_+events?_?)?(_total)?
    redis_db_keys: redis_db_keys(_+keys?_?)?
    redis_rdb_changes_since_last_save: redis_rdb_changes_since_last_save(_+changes?_?)?
    redis_connections_rejected_total: redis_connections_rejected(_+connections?_?)?(_total)?
    redis_cpu_time_seconds_total: redis_cpu_time(_s|_seconds)?(_total)?
    redis_slaves_connected: redis_slaves_connected(_+replicas?_?)?
    redis_net_input_bytes_total: redis_net_input(_By|_bytes)?(_total)?
    redis_net_output_bytes_total: redis_net_output(_By|_bytes)?(_total)?
  with:
    by:
      label: [server_address, '(service_)?instance(_id)?', '(k8s_)?pod(_name)?', 'host(_name)?']
      otherwise: []
  widgets:
    Up: { rank: 100 }
    Memory used of limit: { ifActive: redis_maxmemory_bytes }
    Hit ratio: { ifActive: redis_keyspace_hits_total }
    Keys: { rank: 65 }
    Changes since the last snapshot: { rank: 60 }
    CPU: { rank: 75 }
    Connected replicas: { ifActive: redis_slaves_connected }
    Network traffic per second: { rank: 55 }
  assumptions:
    - >-
      The receiver sends the memory limit and command times only if redis.maxmemory, redis.cmd.calls
      and redis.cmd.usec are enabled.
sections:
  - name: Health
    widgets:
      - title: Up
        type: gauge
        description: >-
          The share of servers that answer. One that stops reporting counts as down for 15 minutes.
        promql: |-
          100 * avg(
            group by ($(by)) (redis_clients_connected{$(match)})
            or 0 * group by ($(by)) (last_over_time(redis_clients_connected{$(match)}[15m]))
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
        promql: 100 * max(redis_memory_used_bytes{$(match)} / (redis_maxmemory_bytes{$(match)} > 0))
        unit: percent
        decimals: 0
        thresholds: { 0: green, 80: yellow }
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
      - title: Restarts
        type: gauge
        description: In the last hour.
        promql: sum(resets(redis_uptime_seconds_total{$(match)}[1h]))
        decimals: 0
        thresholds: { 0: green, 1: yellow }
        arc: false
  - name: Commands
    widgets:
      - title: Commands per second
        type: lineChart
        promql: sum by ($(by)) (rate(redis_commands_processed_total{$(match)}[${__rate_interval}]))
        customUnit: ops/s
        min: 0
      - title: Mean time per command
        type: lineChart
        description: Time in the server, without the network or the wait behind other commands.
        promql: |-
          sum by (cmd) (rate(redis_cmd_usec_microseconds_total{$(match)}[${__rate_interval}]))
          / (sum by (cmd) (rate(redis_cmd_calls_total{$(match)}[${__rate_interval}])) > 0)
        unit: microseconds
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
            promql: max by ($(by)) (redis_memory_rss_bytes{$(match)})
          - name: limit
            promql: max by ($(by)) (redis_maxmemory_bytes{$(match)}) > 0
        unit: bytesIec
        min: 0
      - title: Keys removed per second
        type: lineChart
        description: >-
          Evicted keys were dropped for lack of memory. Expired ones reached their time to live.
        queries:
          - name: evicted
            promql: sum by ($(by)) (rate(redis_keys_evicted_total{$(match)}[${__rate_interval}]))
          - name: expired
            promql: sum by ($(by)) (rate(redis_keys_expired_total{$(match)}[${__rate_interval}]))
        min: 0
      - title: Keys
        type: lineChart
        promql: sum by ($(by)) (redis_db_keys{$(match)})
        decimals: 0
        min: 0
      - title: Changes since the last snapshot
        type: lineChart
        description: It only grows if snapshots are failing or turned off.
        promql: max by ($(by)) (redis_rdb_changes_since_last_save{$(match)})
        decimals: 0
        min: 0
  - name: Clients and load
    widgets:
      - title: Clients
        type: lineChart
        description: Blocked clients wait in a command such as BLPOP.
        queries:
          - name: connected
            promql: max by ($(by)) (redis_clients_connected{$(match)})
          - name: blocked
            promql: max by ($(by)) (redis_clients_blocked{$(match)})
        decimals: 0
        min: 0
      - title: Rejected connections per second
        type: lineChart
        description: Clients turned away because the server had reached its limit of connections.
        promql: sum by ($(by)) (rate(redis_connections_rejected_total{$(match)}[${__rate_interval}]))
        min: 0
      - title: CPU
        type: lineChart
        description: In cores. Commands run on one thread, so a server near 1 is saturated.
        promql: sum by ($(by)) (rate(redis_cpu_time_seconds_total{$(match), state=~"sys|user"}[${__rate_interval}]))
        customUnit: cores
        min: 0
      - title: Connected replicas
        type: lineChart
        promql: max by ($(by)) (redis_slaves_connected{$(match)})
        decimals: 0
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
