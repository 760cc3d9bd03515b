description: HAProxy, from its built-in exporter or from haproxy_exporter.
params:
  match: {}
  by: { default: instance, description: The label that names a replica. }
  frontend: { default: proxy, description: The label that names a frontend. }
  backend: { default: proxy, description: The label that names a backend. }
  notDown:
    default: { state: { not: DOWN } }
    description: Picks the states other than DOWN. Leave it empty where the status has no label for its state.
  internal:
    default: [stats, prometheus, metrics, health, healthz]
    description: Frontends and backends that serve only probes and scrapes.
  alive:
    default: haproxy_frontend_limit_sessions
    description: A metric that is above 0 while HAProxy runs. With haproxy_exporter, it is haproxy_up.
  scrapes:
    default: haproxy_frontend_limit_sessions
    description: Give `up` to see one silent replica among several.
  target: { default: 99.9, description: 'Green from this success rate, in percent.' }
  alarm: { default: 99, description: Red below this one. }
scaffold:
  when: [haproxy_server_(status|up), haproxy_backend_(status|up)]
  rank: 90
  primary: true
  replaces: [errors, latency, traffic, queue, database, process, go]
  covers: haproxy_.*
  spellings:
    haproxy_server_status: haproxy_server_up
    haproxy_backend_status: haproxy_backend_up
    haproxy_backend_response_time_average_seconds: haproxy_backend_http_response_time_average_seconds
  with:
    by: { anchor: replica, otherwise: [] }
    frontend: { label: proxy, otherwise: frontend }
    backend: { label: proxy, otherwise: backend }
    notDown: { oneOf: [{ label: state, is: { not: DOWN } }], otherwise: {} }
    alive: { metric: [haproxy_up, haproxy_frontend_limit_sessions, haproxy_backend_limit_sessions] }
    scrapes:
      { metric: [up, haproxy_up, haproxy_frontend_limit_sessions, haproxy_backend_limit_sessions] }
    target: { target: success, assume: 99.9 }
    alarm: { target: success, assume: 99.9, times: 10 }
  widgets:
    Up: { rank: 100 }
  assumptions:
    - Frontends and backends named stats, prometheus, metrics, health or healthz are left out of traffic and success rates.
    - { unless: target, text: No success target was given; 99.9% is assumed. }
sections:
  - name: Health
    widgets:
      - title: Up
        description: The share of replicas that are up. It is 0 when none reports.
        type: gauge
        promql: avg($(alive){$(match)} > bool 0) * avg($(scrapes){$(match)} > bool 0) or vector(0)
        unit: ratio
        decimals: 0
        thresholds: { 0: red, 0.51: yellow, 1: green }
      - title: Success rate
        description: Responses other than 5xx in the last 5 minutes, with those that HAProxy itself sent.
        type: gauge
        promql: |-
          100 * sum(rate(haproxy_frontend_http_responses_total{$(match), $(frontend)!~"$(internal)", code!="5xx"}[5m]))
          / (sum(rate(haproxy_frontend_http_responses_total{$(match), $(frontend)!~"$(internal)"}[5m])) > 0)
        unit: percent
        thresholds: { 0: red, $(alarm): yellow, $(target): green }
      - title: Request rate
        type: gauge
        promql: sum(rate(haproxy_frontend_http_requests_total{$(match), $(frontend)!~"$(internal)"}[5m]))
        customUnit: req/s
      - title: Slowest backend
        description: The mean response time of a backend's last 1,024 requests.
        type: gauge
        promql: max(haproxy_backend_response_time_average_seconds{$(match), $(backend)!~"$(internal)"})
        unit: seconds
      - title: Backends down
        description: Backends that have no server left, on any replica.
        type: gauge
        promql: sum(min by ($(backend)) (max by ($(by), $(backend)) (haproxy_backend_status{$(match), $(notDown)})) == bool 0)
        decimals: 0
        thresholds: { 0: green, 1: red }
      - title: Servers down
        description: Servers that any replica holds to be down.
        type: gauge
        promql: sum(min by ($(backend), server) (max by ($(by), $(backend), server) (haproxy_server_status{$(match), $(notDown)})) == bool 0)
        decimals: 0
        thresholds: { 0: green, 1: red }
      - title: Fullest frontend
        description: Sessions as a share of maxconn. At 100%, new clients wait.
        type: gauge
        promql: 100 * max(haproxy_frontend_current_sessions{$(match)} / (haproxy_frontend_limit_sessions{$(match)} > 0))
        unit: percent
        thresholds: { 0: green, 80: yellow, 95: red }
      - title: Queued requests
        description: Requests that wait for a server to have room.
        type: gauge
        promql: sum(haproxy_backend_current_queue{$(match)})
        decimals: 0
        thresholds: { 0: green, 1: yellow, 100: red }
  - name: Frontends
    widgets:
      - title: Requests by frontend
        type: lineChart
        promql: sum by ($(frontend)) (rate(haproxy_frontend_http_requests_total{$(match), $(frontend)!~"$(internal)"}[${__rate_interval}]))
        customUnit: req/s
      - title: Responses by status
        type: lineChart
        promql: sum by (code) (rate(haproxy_frontend_http_responses_total{$(match), $(frontend)!~"$(internal)"}[${__rate_interval}]))
        customUnit: req/s
      - title: Sessions against the limit
        description: Each frontend's share of its maxconn, on the fullest replica. The process has a maxconn of its own.
        type: lineChart
        unit: percent
        min: 0
        queries:
          - name: frontend
            promql: 100 * max by ($(frontend)) (haproxy_frontend_current_sessions{$(match), $(frontend)!~"$(internal)"} / (haproxy_frontend_limit_sessions{$(match)} > 0))
          - name: process
            promql: 100 * max(haproxy_process_current_connections{$(match)} / (haproxy_process_max_connections{$(match)} > 0))
      - title: Traffic per second
        type: lineChart
        unit: bytesIec
        queries:
          - name: in
            promql: sum(rate(haproxy_frontend_bytes_in_total{$(match), $(frontend)!~"$(internal)"}[${__rate_interval}]))
          - name: out
            promql: sum(rate(haproxy_frontend_bytes_out_total{$(match), $(frontend)!~"$(internal)"}[${__rate_interval}]))
  - name: Backends
    widgets:
      - title: 5xx by backend
        type: lineChart
        promql: |-
          100 * sum by ($(backend)) (rate(haproxy_backend_http_responses_total{$(match), $(backend)!~"$(internal)", code="5xx"}[${__rate_interval}]))
          / (sum by ($(backend)) (rate(haproxy_backend_http_responses_total{$(match)}[${__rate_interval}])) > 0)
        unit: percent
        min: 0
      - title: Response time by backend
        description: The mean of the last 1,024 requests, on the slowest replica.
        type: lineChart
        promql: max by ($(backend)) (haproxy_backend_response_time_average_seconds{$(match), $(backend)!~"$(internal)"})
        unit: seconds
        min: 0
      - title: Server health
        description: 0 while any replica holds the server to be down, and otherwise 1.
        type: lineChart
        promql: min by ($(backend), server) (max by ($(by), $(backend), server) (haproxy_server_status{$(match), $(notDown)})) > bool 0
        decimals: 0
        min: 0
      - title: Failed health checks per second
        description: Counted only while the server is up, so this shows one that flaps.
        type: lineChart
        promql: sum by ($(backend), server) (rate(haproxy_server_check_failures_total{$(match)}[${__rate_interval}]))
        min: 0
      - title: Sessions and queue by backend
        type: lineChart
        decimals: 0
        min: 0
        queries:
          - name: sessions
            legend: '{{$(backend)}} sessions'
            promql: sum by ($(backend)) (haproxy_backend_current_sessions{$(match), $(backend)!~"$(internal)"})
          - name: queued
            legend: '{{$(backend)}} queued'
            promql: sum by ($(backend)) (haproxy_backend_current_queue{$(match), $(backend)!~"$(internal)"})
      - title: Backend errors per second
        description: Connections to a server that failed, and responses that were cut short or invalid.
        type: lineChart
        min: 0
        queries:
          - name: connection
            legend: '{{$(backend)}} connection'
            promql: sum by ($(backend)) (rate(haproxy_backend_connection_errors_total{$(match), $(backend)!~"$(internal)"}[${__rate_interval}]))
          - name: response
            legend: '{{$(backend)}} response'
            promql: sum by ($(backend)) (rate(haproxy_backend_response_errors_total{$(match), $(backend)!~"$(internal)"}[${__rate_interval}]))
      - title: Retries per second
        description: A redispatch is a retry on another server.
        type: lineChart
        min: 0
        queries:
          - name: retries
            legend: '{{$(backend)}} retries'
            promql: sum by ($(backend)) (rate(haproxy_backend_retry_warnings_total{$(match), $(backend)!~"$(internal)"}[${__rate_interval}]))
          - name: redispatches
            legend: '{{$(backend)}} redispatches'
            promql: sum by ($(backend)) (rate(haproxy_backend_redispatch_warnings_total{$(match), $(backend)!~"$(internal)"}[${__rate_interval}]))
