description: The ingress-nginx controller for Kubernetes.
params:
  match: {}
  by: { default: controller_pod, description: The label that names a replica. }
  scrapes:
    default: nginx_ingress_controller_nginx_process_num_procs
    description: Give `up` to see one silent replica among several.
  target: { default: 99.9, description: 'Green from this success rate, in percent.' }
  alarm: { default: 99, description: Red below this one. }
  latencyThresholds: { default: {} }
scaffold:
  when: [nginx_ingress_controller_nginx_process_connections]
  rank: 90
  primary: true
  replaces: [errors, latency, traffic, database, process, go]
  covers: nginx_ingress_controller_.*
  spellings:
    nginx_ingress_controller_requests: nginx_ingress_controller_requests_total
  with:
    by: { label: [controller_pod, pod, instance], otherwise: [] }
    scrapes: { metric: up }
    target: { target: success, assume: 99.9 }
    alarm: { target: success, assume: 99.9, times: 10 }
    latencyThresholds: { target: latency, colors: [green, red] }
  widgets:
    Up: { rank: 100 }
  assumptions:
    - { unless: target, text: No success target was given; 99.9% is assumed. }
sections:
  - name: Health
    widgets:
      - title: Up
        description: The share of replicas that are up. It is 0 when none reports.
        type: gauge
        promql: avg($(scrapes){$(match)} > bool 0) or vector(0)
        unit: ratio
        decimals: 0
        thresholds: { 0: red, 0.51: yellow, 1: green }
      - title: Success rate
        description: Responses other than 5xx in the last 5 minutes.
        type: gauge
        promql: |-
          100 - 100 * (sum(rate(nginx_ingress_controller_requests{$(match), status=~"5.."}[5m])) or vector(0))
          / (sum(rate(nginx_ingress_controller_requests{$(match)}[5m])) > 0)
        unit: percent
        thresholds: { 0: red, $(alarm): yellow, $(target): green }
      - title: Request rate
        type: gauge
        promql: sum(rate(nginx_ingress_controller_requests{$(match)}[5m]))
        customUnit: req/s
      - title: p95 latency
        type: gauge
        promql: histogram_quantile(0.95, sum by (le) (rate(nginx_ingress_controller_request_duration_seconds_bucket{$(match)}[5m])))
        unit: seconds
        thresholds: $(latencyThresholds)
      - title: Last reload
        description: After a failed reload, nginx goes on with its old configuration.
        type: gauge
        promql: min(nginx_ingress_controller_config_last_reload_successful{$(match)})
        mappings: { 0: { text: Failed, color: red }, 1: { text: OK, color: green } }
      - title: First certificate expires in
        type: gauge
        promql: (min(nginx_ingress_controller_ssl_expire_time_seconds{$(match)}) - time()) / 86400
        customUnit: days
        decimals: 0
        thresholds: { 0: red, 7: yellow, 21: green }
  - name: Ingresses
    widgets:
      - title: Requests by ingress
        type: lineChart
        promql: sum by (ingress) (rate(nginx_ingress_controller_requests{$(match)}[${__rate_interval}]))
        customUnit: req/s
      - title: Responses by status
        type: lineChart
        promql: sum by (status) (rate(nginx_ingress_controller_requests{$(match)}[${__rate_interval}]))
        customUnit: req/s
      - title: 5xx by ingress
        type: lineChart
        promql: |-
          100 * (
            sum by (ingress) (rate(nginx_ingress_controller_requests{$(match), status=~"5.."}[${__rate_interval}]))
            or 0 * sum by (ingress) (rate(nginx_ingress_controller_requests{$(match)}[${__rate_interval}]))
          ) / (sum by (ingress) (rate(nginx_ingress_controller_requests{$(match)}[${__rate_interval}])) > 0)
        unit: percent
        min: 0
      - title: p95 latency by ingress
        description: The whole request, with the time that the client takes to send and receive.
        type: lineChart
        promql: histogram_quantile(0.95, sum by (le, ingress) (rate(nginx_ingress_controller_request_duration_seconds_bucket{$(match)}[${__rate_interval}])))
        unit: seconds
      - title: p95 upstream time by ingress
        type: lineChart
        promql: histogram_quantile(0.95, sum by (le, ingress) (rate(nginx_ingress_controller_response_duration_seconds_bucket{$(match)}[${__rate_interval}])))
        unit: seconds
  - name: Controller
    widgets:
      - title: Connections by state
        type: lineChart
        promql: sum by (state) (nginx_ingress_controller_nginx_process_connections{$(match), state!="active"})
        decimals: 0
        min: 0
      - title: nginx CPU
        type: lineChart
        promql: sum by ($(by)) (rate(nginx_ingress_controller_nginx_process_cpu_seconds_total{$(match)}[${__rate_interval}]))
        customUnit: cores
      - title: nginx memory
        type: lineChart
        promql: sum by ($(by)) (nginx_ingress_controller_nginx_process_resident_memory_bytes{$(match)})
        unit: bytesIec
        min: 0
