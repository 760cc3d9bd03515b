description: Envoy, from its own /stats/prometheus.
params:
  match: {}
  by: { default: instance, description: The label that names a replica. }
  internal:
    default: [admin, async-client, stats, agent, eg-ready-http, eg-stats-http]
    description: The stat prefixes of listeners that serve only probes and scrapes.
  scrapes:
    { default: envoy_server_live, description: Give `up` to see one silent replica among several. }
  target: { default: 99.9, description: 'Green from this success rate, in percent.' }
  alarm: { default: 99, description: Red below this one. }
  latencyThresholds: { default: {} }
scaffold:
  # A mesh's sidecar leaves these out, and so keeps the dashboard for its application.
  when: [envoy_http_downstream_rq_total, envoy_tcp_downstream_cx_total]
  rank: 90
  primary: true
  replaces: [errors, latency, traffic, queue, database]
  covers: envoy_.*
  spellings:
    # A collector that scrapes Envoy may add _total to its counters.
    envoy_http_downstream_rq_xx: envoy_http_downstream_rq_xx_total
    envoy_cluster_upstream_rq_xx: envoy_cluster_upstream_rq_xx_total
    envoy_cluster_upstream_cx_connect_fail: envoy_cluster_upstream_cx_connect_fail_total
    envoy_cluster_upstream_rq_timeout: envoy_cluster_upstream_rq_timeout_total
    envoy_cluster_upstream_rq_retry: envoy_cluster_upstream_rq_retry_total
    envoy_cluster_upstream_rq_pending_overflow: envoy_cluster_upstream_rq_pending_overflow_total
    envoy_listener_ssl_handshake: envoy_listener_ssl_handshake_total
  with:
    by: { anchor: replica, otherwise: [] }
    scrapes: { metric: up }
    target: { target: success, assume: 99.9 }
    alarm: { target: success, assume: 99.9, times: 10 }
    latencyThresholds: { target: latency, times: 1000, colors: [green, red] }
  widgets:
    Up: { rank: 100 }
  assumptions:
    - Envoy's admin, stats and readiness listeners are left out of traffic, latency and success rates.
    - { unless: target, text: No success target was given; 99.9% is assumed. }
sections:
  - name: Health
    widgets:
      - title: Up
        description: The share of replicas that are up and not draining. It is 0 when none reports.
        type: gauge
        promql: avg(envoy_server_live{$(match)} or $(scrapes){$(match)}) or vector(0)
        unit: ratio
        decimals: 0
        thresholds: { 0: red, 0.51: yellow, 1: green }
      - title: Success rate
        description: Responses other than 5xx in the last 5 minutes, with those that Envoy itself sent.
        type: gauge
        promql: |-
          100 - 100 * (sum(rate(envoy_http_downstream_rq_xx{$(match), envoy_http_conn_manager_prefix!~"$(internal)", envoy_response_code_class="5"}[5m])) or vector(0))
          / (sum(rate(envoy_http_downstream_rq_xx{$(match), envoy_http_conn_manager_prefix!~"$(internal)"}[5m])) > 0)
        unit: percent
        thresholds: { 0: red, $(alarm): yellow, $(target): green }
      - title: Request rate
        type: gauge
        promql: sum(rate(envoy_http_downstream_rq_total{$(match), envoy_http_conn_manager_prefix!~"$(internal)"}[5m]))
        customUnit: req/s
      - title: p95 latency
        type: gauge
        promql: histogram_quantile(0.95, sum by (le) (rate(envoy_http_downstream_rq_time_bucket{$(match), envoy_http_conn_manager_prefix!~"$(internal)"}[5m])))
        unit: milliseconds
        thresholds: $(latencyThresholds)
      - title: Least healthy cluster
        description: The share of its hosts that are healthy. By default, Envoy ignores health below 50%.
        type: gauge
        promql: 100 * min(envoy_cluster_membership_healthy{$(match)} / (envoy_cluster_membership_total{$(match)} > 0))
        # membership_total is a gauge.
        ignore: promql/raw-counter
        unit: percent
        thresholds: { 0: red, 51: yellow, 100: green }
      - title: Open circuit breakers
        description: Limits on connections, requests or pending requests that a cluster has reached.
        type: gauge
        promql: |-
          sum(
            envoy_cluster_circuit_breakers_default_cx_open{$(match)}
            + envoy_cluster_circuit_breakers_default_rq_open{$(match)}
            + envoy_cluster_circuit_breakers_default_rq_pending_open{$(match)}
          )
        decimals: 0
        thresholds: { 0: green, 1: red }
      - title: First certificate expires in
        type: gauge
        # Without a certificate, Envoy reports the largest integer. Only a listener with TLS counts handshakes.
        promql: min(envoy_server_days_until_first_cert_expiring{$(match)}) < 99999 and on () group(envoy_listener_ssl_handshake{$(match)})
        customUnit: days
        decimals: 0
        thresholds: { 0: red, 7: yellow, 21: green }
  - name: Downstream
    widgets:
      - title: Responses by status class
        type: lineChart
        promql: sum by (envoy_response_code_class) (rate(envoy_http_downstream_rq_xx{$(match), envoy_http_conn_manager_prefix!~"$(internal)"}[${__rate_interval}]))
        legend: '{{envoy_response_code_class}}xx'
        customUnit: req/s
      - title: Latency
        type: lineChart
        unit: milliseconds
        queries:
          - name: p50
            promql: histogram_quantile(0.5, sum by (le) (rate(envoy_http_downstream_rq_time_bucket{$(match), envoy_http_conn_manager_prefix!~"$(internal)"}[${__rate_interval}])))
          - name: p99
            promql: histogram_quantile(0.99, sum by (le) (rate(envoy_http_downstream_rq_time_bucket{$(match), envoy_http_conn_manager_prefix!~"$(internal)"}[${__rate_interval}])))
      - title: Open connections
        type: lineChart
        decimals: 0
        min: 0
        queries:
          - name: upstream
            promql: sum(envoy_cluster_upstream_cx_active{$(match)})
          - name: downstream
            promql: sum(envoy_listener_downstream_cx_active{$(match)})
      - title: Memory allocated
        type: lineChart
        promql: max by ($(by)) (envoy_server_memory_allocated{$(match)})
        unit: bytesIec
        min: 0
  - name: Upstream
    widgets:
      - title: Requests by cluster
        type: lineChart
        promql: sum by (envoy_cluster_name) (rate(envoy_cluster_upstream_rq_total{$(match)}[${__rate_interval}]))
        customUnit: req/s
      - title: 5xx by cluster
        type: lineChart
        promql: |-
          100 * (
            sum by (envoy_cluster_name) (rate(envoy_cluster_upstream_rq_xx{$(match), envoy_response_code_class="5"}[${__rate_interval}]))
            or 0 * sum by (envoy_cluster_name) (rate(envoy_cluster_upstream_rq_xx{$(match)}[${__rate_interval}]))
          ) / (sum by (envoy_cluster_name) (rate(envoy_cluster_upstream_rq_xx{$(match)}[${__rate_interval}])) > 0)
        unit: percent
        min: 0
      - title: p95 latency by cluster
        type: lineChart
        promql: histogram_quantile(0.95, sum by (le, envoy_cluster_name) (rate(envoy_cluster_upstream_rq_time_bucket{$(match)}[${__rate_interval}])))
        unit: milliseconds
      - title: Healthy hosts by cluster
        description: As the replica with the fewest sees them.
        type: lineChart
        promql: 100 * min by (envoy_cluster_name) (envoy_cluster_membership_healthy{$(match)} / (envoy_cluster_membership_total{$(match)} > 0))
        # membership_total is a gauge.
        ignore: promql/raw-counter
        unit: percent
        min: 0
        max: 100
      - title: Upstream failures per second
        type: lineChart
        min: 0
        queries:
          - name: failed connections
            legend: '{{envoy_cluster_name}} failed connections'
            promql: sum by (envoy_cluster_name) (rate(envoy_cluster_upstream_cx_connect_fail{$(match)}[${__rate_interval}]))
          - name: timeouts
            legend: '{{envoy_cluster_name}} timeouts'
            promql: sum by (envoy_cluster_name) (rate(envoy_cluster_upstream_rq_timeout{$(match)}[${__rate_interval}]))
          - name: overflows
            legend: '{{envoy_cluster_name}} refused by a circuit breaker'
            promql: sum by (envoy_cluster_name) (rate(envoy_cluster_upstream_rq_pending_overflow{$(match)}[${__rate_interval}]))
      - title: Retries per second
        type: lineChart
        promql: sum by (envoy_cluster_name) (rate(envoy_cluster_upstream_rq_retry{$(match)}[${__rate_interval}]))
        min: 0
      - title: Pending requests
        description: Requests that wait for a connection to the cluster.
        type: lineChart
        promql: sum by (envoy_cluster_name) (envoy_cluster_upstream_rq_pending_active{$(match)})
        decimals: 0
        min: 0
