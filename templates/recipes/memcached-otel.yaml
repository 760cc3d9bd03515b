description: Memcached, as the OpenTelemetry Collector's receiver reports it.
params:
  match: { default: {}, description: Labels that pick the servers. }
  by: { default: instance, description: The label that tells servers apart. }
scaffold:
  when: [memcached_connections_current.*]
  rank: 90
  primary: true
  replaces: [up, traffic, errors, latency, queue, dead-letters, database]
  covers: memcached_.*
  spellings:
    memcached_connections_current: memcached_connections_current(_+connections?_?)?
    memcached_operations_total: memcached_operations(_+operations?_?)?(_total)?
    memcached_commands_total: memcached_commands(_+commands?_?)?(_total)?
    memcached_evictions_total: memcached_evictions(_+evictions?_?)?(_total)?
    memcached_bytes: memcached_bytes(_By|_bytes)?
    memcached_current_items: memcached_current_items(_+items?_?)?
    memcached_cpu_usage_seconds_total: memcached_cpu_usage(_s|_seconds)?(_total)?
    memcached_network_total: memcached_network(_[Bb]y|_bytes)?(_total)?
  with:
    by:
      label: [server_address, '(service_)?instance(_id)?', '(k8s_)?pod(_name)?', 'host(_name)?']
      otherwise: []
  widgets:
    Up: { rank: 100 }
    Items: { rank: 70 }
    CPU: { rank: 60 }
    Network traffic per second: { rank: 55 }
  assumptions:
    - >-
      The receiver does not report the limits of memory and connections.
sections:
  - name: Health
    widgets:
      - title: Up
        type: gauge
        description: >-
          The share of servers that answer. One that stops reporting counts as down for 15 minutes.
        promql: |-
          100 * avg(
            group by ($(by)) (memcached_connections_current{$(match)})
            or 0 * group by ($(by)) (last_over_time(memcached_connections_current{$(match)}[15m]))
          ) or vector(0)
        unit: percent
        decimals: 0
        thresholds: { 0: red, 100: green }
        arc: false
      - title: Hit ratio
        type: gauge
        description: Gets that found their key, in the last 5 minutes. Blank without gets.
        promql: |-
          100 * sum(rate(memcached_operations_total{$(match), operation="get", type="hit"}[5m]))
          / (sum(rate(memcached_operations_total{$(match), operation="get"}[5m])) > 0)
        unit: percent
        decimals: 1
        arc: false
      - title: Commands
        type: gauge
        description: The mean of the last 5 minutes.
        promql: sum(rate(memcached_commands_total{$(match)}[5m]))
        customUnit: ops/s
        decimals: 1
      - title: Evictions
        type: gauge
        description: Items dropped for lack of memory, in the last 5 minutes.
        promql: sum(increase(memcached_evictions_total{$(match)}[5m]))
        decimals: 0
        thresholds: { 0: green, 1: yellow }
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
            promql: sum by ($(by)) (rate(memcached_operations_total{$(match), operation="get", type="hit"}[${__rate_interval}]))
          - name: misses
            promql: sum by ($(by)) (rate(memcached_operations_total{$(match), operation="get", type="miss"}[${__rate_interval}]))
        min: 0
  - name: Memory and items
    widgets:
      - title: Memory
        type: lineChart
        promql: max by ($(by)) (memcached_bytes{$(match)})
        unit: bytesIec
        min: 0
      - title: Evictions per second
        type: lineChart
        description: Items dropped before they expired, to make room for others.
        promql: sum by ($(by)) (rate(memcached_evictions_total{$(match)}[${__rate_interval}]))
        min: 0
      - title: Items
        type: lineChart
        promql: max by ($(by)) (memcached_current_items{$(match)})
        decimals: 0
        min: 0
  - name: Clients and load
    widgets:
      - title: Connections
        type: lineChart
        promql: max by ($(by)) (memcached_connections_current{$(match)})
        decimals: 0
        min: 0
      - title: CPU
        type: lineChart
        promql: sum by ($(by)) (rate(memcached_cpu_usage_seconds_total{$(match)}[${__rate_interval}]))
        customUnit: cores
        min: 0
      - title: Network traffic per second
        type: lineChart
        promql: sum by (direction) (rate(memcached_network_total{$(match)}[${__rate_interval}]))
        unit: bytesIec
        min: 0
