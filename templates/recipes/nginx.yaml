description: nginx, from nginx-prometheus-exporter and the stub_status page.
params:
  match: {}
  by: { default: instance, description: The label that names a replica. }
  scrapes: { default: nginx_up, description: Give `up` to see one silent exporter among several. }
scaffold:
  when: [nginx_connections_active, nginx_up]
  rank: 88
  topic: traffic
  # Not primary, so that logs and spans add the errors and latency that the status page lacks.
  replaces: [traffic, database, process, go]
  covers: nginx_(up|connections_.*|http_requests.*|exporter_.*)|nginxexporter_.*
  spellings:
    nginx_connections_accepted: nginx_connections_accepted_total
    nginx_connections_handled: nginx_connections_handled_total
  with:
    by: { anchor: replica, otherwise: [] }
    scrapes: { metric: up }
  widgets:
    Up: { rank: 100 }
  assumptions:
    - nginx's status page has no status codes and no response times; its access logs do.
sections:
  - name: Health
    widgets:
      - title: Up
        description: The share of replicas that are up. It is 0 when none reports.
        type: gauge
        promql: avg(nginx_up{$(match)} or $(scrapes){$(match)}) or vector(0)
        unit: ratio
        decimals: 0
        thresholds: { 0: red, 0.51: yellow, 1: green }
      - title: Request rate
        description: With the requests that read the status page.
        type: gauge
        promql: sum(rate(nginx_http_requests_total{$(match)}[5m]))
        customUnit: req/s
      - title: Open connections
        type: gauge
        promql: sum(nginx_connections_active{$(match)})
        decimals: 0
      - title: Dropped connections
        description: Accepted but not handled in the last 5 minutes, usually because worker_connections ran out.
        type: gauge
        promql: clamp_min(sum(increase(nginx_connections_accepted{$(match)}[5m]) - increase(nginx_connections_handled{$(match)}[5m])), 0)
        decimals: 0
        thresholds: { 0: green, 1: red }
  - name: nginx
    widgets:
      - title: Requests
        type: lineChart
        promql: sum by ($(by)) (rate(nginx_http_requests_total{$(match)}[${__rate_interval}]))
        customUnit: req/s
      - title: Connections by replica
        description: The limit is worker_processes times worker_connections, which nginx does not report.
        type: lineChart
        promql: sum by ($(by)) (nginx_connections_active{$(match)})
        decimals: 0
        min: 0
      - title: Connections by state
        description: Many that are writing point to slow upstreams or clients. Those that are waiting are idle keep-alives.
        type: lineChart
        decimals: 0
        min: 0
        queries:
          - name: reading
            promql: sum(nginx_connections_reading{$(match)})
          - name: writing
            promql: sum(nginx_connections_writing{$(match)})
          - name: waiting
            promql: sum(nginx_connections_waiting{$(match)})
      - title: New connections per second
        type: lineChart
        min: 0
        queries:
          - name: accepted
            promql: sum(rate(nginx_connections_accepted{$(match)}[${__rate_interval}]))
          - name: handled
            promql: sum(rate(nginx_connections_handled{$(match)}[${__rate_interval}]))
          - name: dropped
            promql: clamp_min(sum(rate(nginx_connections_accepted{$(match)}[${__rate_interval}]) - rate(nginx_connections_handled{$(match)}[${__rate_interval}])), 0)
      - title: New connections per request
        description: Near 1, clients are not using keep-alive.
        type: lineChart
        promql: sum(rate(nginx_connections_handled{$(match)}[${__rate_interval}])) / (sum(rate(nginx_http_requests_total{$(match)}[${__rate_interval}])) > 0)
        min: 0
      - title: Restarts
        description: In the 10 minutes before each point. A reload is not a restart.
        type: lineChart
        promql: sum by ($(by)) (resets(nginx_http_requests_total{$(match)}[10m]))
        decimals: 0
        min: 0
