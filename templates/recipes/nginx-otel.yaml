description: nginx, from the OpenTelemetry Collector's nginx receiver.
params:
  match: {}
  by: { default: host_name, description: The label that names a replica. }
scaffold:
  when: [nginx_connections_current(_+connections_?)?]
  rank: 87
  topic: traffic
  # Not primary, so that logs and spans add the errors and latency that the status page lacks.
  replaces: [traffic, database]
  covers: nginx_(connections_.*|requests.*)
  spellings:
    nginx_requests_total: nginx_requests(_+requests_?)?(_total)?
    nginx_connections_current: nginx_connections_current_+connections_?
    nginx_connections_accepted_total: nginx_connections_accepted(_+connections_?)?(_total)?
    nginx_connections_handled_total: nginx_connections_handled(_+connections_?)?(_total)?
  with:
    by: { anchor: replica, otherwise: [] }
  widgets:
    Up: { rank: 100 }
  assumptions:
    - nginx's status page has no status codes and no response times; its access logs do.
sections:
  - name: Health
    widgets:
      - title: Up
        description: The share that still reports, against 15 minutes ago. It is 0 when none does.
        type: gauge
        promql: |-
          clamp_max(count(nginx_connections_current{$(match), state="active"}) / count(nginx_connections_current{$(match), state="active"} offset 15m), 1)
          or group(nginx_connections_current{$(match), state="active"})
          or vector(0)
        unit: ratio
        decimals: 0
        thresholds: { 0: red, 0.51: yellow, 1: green }
      - title: Request rate
        description: With the requests that read the status page.
        type: gauge
        promql: sum(rate(nginx_requests_total{$(match)}[5m]))
        customUnit: req/s
      - title: Open connections
        type: gauge
        promql: sum(nginx_connections_current{$(match), state="active"})
        decimals: 0
      - title: Dropped connections
        description: Accepted but not handled in the last 5 minutes, usually because worker_connections ran out.
        type: gauge
        promql: clamp_min(sum(increase(nginx_connections_accepted_total{$(match)}[5m]) - increase(nginx_connections_handled_total{$(match)}[5m])), 0)
        decimals: 0
        thresholds: { 0: green, 1: red }
  - name: nginx
    widgets:
      - title: Requests
        type: lineChart
        promql: sum by ($(by)) (rate(nginx_requests_total{$(match)}[${__rate_interval}]))
        customUnit: req/s
      - title: Connections by replica
        description: The limit is worker_processes times worker_connections, which nginx does not report.
        type: lineChart
        promql: sum by ($(by)) (nginx_connections_current{$(match), state="active"})
        decimals: 0
        min: 0
      - title: Connections by state
        description: Many that are writing point to slow upstreams or clients. Those that are waiting are idle keep-alives.
        type: lineChart
        decimals: 0
        min: 0
        promql: sum by (state) (nginx_connections_current{$(match), state!="active"})
      - title: New connections per second
        type: lineChart
        min: 0
        queries:
          - name: accepted
            promql: sum(rate(nginx_connections_accepted_total{$(match)}[${__rate_interval}]))
          - name: handled
            promql: sum(rate(nginx_connections_handled_total{$(match)}[${__rate_interval}]))
          - name: dropped
            promql: clamp_min(sum(rate(nginx_connections_accepted_total{$(match)}[${__rate_interval}]) - rate(nginx_connections_handled_total{$(match)}[${__rate_interval}])), 0)
      - title: New connections per request
        description: Near 1, clients are not using keep-alive.
        type: lineChart
        promql: sum(rate(nginx_connections_handled_total{$(match)}[${__rate_interval}])) / (sum(rate(nginx_requests_total{$(match)}[${__rate_interval}])) > 0)
        min: 0
      - title: Restarts
        description: In the 10 minutes before each point. A reload is not a restart.
        type: lineChart
        promql: sum by ($(by)) (resets(nginx_requests_total{$(match)}[10m]))
        decimals: 0
        min: 0
