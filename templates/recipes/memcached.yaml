description: Memcached, as memcached_exporter reports it.
params:
  match: { default: {}, description: Labels that pick the servers. }
  by: { default: instance, description: The label that tells servers apart. }
scaffold:
  when: [memcached_current_connections, memcached_limit_bytes]
  rank: 90
  primary: true
  replaces: [traffic, errors, latency, queue, dead-letters, database, process, go]
  covers: memcached_.*|(go|process|promhttp)_.*
  with:
    by: { anchor: replica, otherwise: [] }
  widgets:
    Up: { rank: 100 }
    Items: { rank: 70 }
    Failed writes per second: { rank: 65 }
    CPU: { rank: 60 }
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
            min by ($(by)) (memcached_up{$(match)})
            or 0 * group by ($(by)) (last_over_time(memcached_up{$(match)}[15m]))
            or (min by ($(by)) (up{$(match)}) == 0 and group by ($(by)) (last_over_time(memcached_up{$(match)}[1d])))
          ) or vector(0)
        unit: percent
        decimals: 0
        thresholds: { 0: red, 100: green }
        arc: false
      - title: Hit ratio
        type: gauge
        description: Gets that found their key, in the last 5 minutes. Blank without gets.
        promql: |-
          100 * sum(rate(memcached_commands_total{$(match), command="get", status="hit"}[5m]))
          / (sum(rate(memcached_commands_total{$(match), command="get"}[5m])) > 0)
        unit: percent
        decimals: 1
        arc: false
      - title: Memory used of limit
        type: gauge
        description: >-
          The fullest server. A full cache is normal, unless evictions lower the hit ratio.
        promql: 100 * max(memcached_current_bytes{$(match)} / (memcached_limit_bytes{$(match)} > 0))
        unit: percent
        decimals: 0
        thresholds: { 0: green, 90: yellow }
      - title: Connections of limit
        type: gauge
        description: The server that is closest to its limit.
        promql: 100 * max(memcached_current_connections{$(match)} / (memcached_max_connections{$(match)} > 0))
        unit: percent
        decimals: 0
        thresholds: { 0: green, 80: yellow, 90: red }
      - title: Commands
        type: gauge
        description: The mean of the last 5 minutes.
        promql: sum(rate(memcached_commands_total{$(match)}[5m]))
        customUnit: ops/s
        decimals: 1
      - title: Evictions
        type: gauge
        description: Items dropped for lack of memory, in the last 5 minutes.
        promql: sum(increase(memcached_items_evicted_total{$(match)}[5m]))
        decimals: 0
        thresholds: { 0: green, 1: yellow }
        arc: false
      - title: Since last restart
        type: gauge
        description: Of the server that started last.
        promql: min(memcached_uptime_seconds{$(match)})
        unit: seconds
        decimals: 0
        thresholds: { 0: yellow, 600: green }
        arc: false
  - name: Commands
    widgets:
      - title: Commands per second
        type: lineChart
        promql: sum by (command) (rate(memcached_commands_total{$(match)}[${__rate_interval}]))
        customUnit: ops/s
        min: 0
      - title: Hits and misses per second
        type: lineChart
        queries:
          - name: hits
            promql: sum by ($(by)) (rate(memcached_commands_total{$(match), command="get", status="hit"}[${__rate_interval}]))
          - name: misses
            promql: sum by ($(by)) (rate(memcached_commands_total{$(match), command="get", status="miss"}[${__rate_interval}]))
        min: 0
  - name: Memory and items
    widgets:
      - title: Memory
        type: lineChart
        queries:
          - name: used
            promql: max by ($(by)) (memcached_current_bytes{$(match)})
          - name: limit
            promql: max by ($(by)) (memcached_limit_bytes{$(match)})
        unit: bytesIec
        min: 0
      - title: Evictions per second
        type: lineChart
        description: Items dropped before they expired, to make room for others.
        promql: sum by ($(by)) (rate(memcached_items_evicted_total{$(match)}[${__rate_interval}]))
        min: 0
      - title: Items
        type: lineChart
        promql: max by ($(by)) (memcached_current_items{$(match)})
        decimals: 0
        min: 0
      - title: Failed writes per second
        type: lineChart
        queries:
          - name: no memory
            promql: sum by ($(by)) (rate(memcached_item_no_memory_total{$(match)}[${__rate_interval}]))
          - name: too large
            promql: sum by ($(by)) (rate(memcached_item_too_large_total{$(match)}[${__rate_interval}]))
        min: 0
  - name: Clients and load
    widgets:
      - title: Connections
        type: lineChart
        queries:
          - name: open
            promql: max by ($(by)) (memcached_current_connections{$(match)})
          - name: limit
            promql: max by ($(by)) (memcached_max_connections{$(match)})
        decimals: 0
        min: 0
      - title: Refusals per second
        type: lineChart
        description: Clients turned away because the server had reached its limit of connections.
        queries:
          - name: stopped listening
            promql: sum by ($(by)) (rate(memcached_connections_listener_disabled_total{$(match)}[${__rate_interval}]))
          - name: rejected
            promql: sum by ($(by)) (rate(memcached_connections_rejected_total{$(match)}[${__rate_interval}]))
        min: 0
      - title: CPU
        type: lineChart
        promql: |-
          sum by ($(by)) (rate(memcached_process_user_cpu_seconds_total{$(match)}[${__rate_interval}]))
          + sum by ($(by)) (rate(memcached_process_system_cpu_seconds_total{$(match)}[${__rate_interval}]))
        customUnit: cores
        min: 0
      - title: Network traffic per second
        type: lineChart
        queries:
          - name: in
            promql: sum by ($(by)) (rate(memcached_read_bytes_total{$(match)}[${__rate_interval}]))
          - name: out
            promql: sum by ($(by)) (rate(memcached_written_bytes_total{$(match)}[${__rate_interval}]))
        unit: bytesIec
        min: 0
