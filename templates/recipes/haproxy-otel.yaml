description: HAProxy, from the OpenTelemetry Collector's haproxy receiver.
params:
  match: {}
  proxy: { default: haproxy_proxy_name, description: The label that names a frontend or backend. }
  row:
    {
      default: haproxy_service_name,
      description: "The label that holds FRONTEND, BACKEND or a server's name.",
    }
  internal:
    default: [stats, prometheus, metrics, health, healthz]
    description: Frontends and backends that serve only probes and scrapes.
  target: { default: 99.9, description: 'Green from this success rate, in percent.' }
  alarm: { default: 99, description: Red below this one. }
scaffold:
  when: [haproxy_sessions_count(_+sessions_?)?]
  rank: 89
  primary: true
  replaces: [errors, latency, traffic, queue, database]
  covers: haproxy_.*
  spellings:
    haproxy_sessions_count: haproxy_sessions_count_+sessions_?
    haproxy_sessions_limit: haproxy_sessions_limit_+sessions_?
    haproxy_sessions_average_milliseconds: haproxy_sessions_average(_ms)?
    haproxy_active: haproxy_active_+servers_?
    haproxy_requests_total: haproxy_requests(_total)?(_+requests_?)?(_total)?
    haproxy_requests_queued_total: haproxy_requests_queued(_+requests_?)?(_total)?
    haproxy_connections_errors_total: haproxy_connections_errors(_+errors_?)?(_total)?
    haproxy_responses_errors_total: haproxy_responses_errors(_+errors_?)?(_total)?
    haproxy_connections_retries_total: haproxy_connections_retries(_+retries_?)?(_total)?
    haproxy_requests_redispatched_total: haproxy_requests_redispatched(_+requests_?)?(_total)?
    haproxy_bytes_input_total: haproxy_bytes_input(_[bB]y|_bytes)?(_total)?
    haproxy_bytes_output_total: haproxy_bytes_output(_[bB]y|_bytes)?(_total)?
  with:
    # Frontends, backends and servers share each metric, so without these labels a request would count three times.
    proxy: { label: (haproxy_)?proxy_name, required: true }
    row: { label: [haproxy_service_name, service_name], required: true }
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
        description: The share that still reports, against 15 minutes ago. It is 0 when none does.
        type: gauge
        promql: |-
          clamp_max(count(haproxy_sessions_count{$(match), $(row)="FRONTEND"}) / count(haproxy_sessions_count{$(match), $(row)="FRONTEND"} offset 15m), 1)
          or group(haproxy_sessions_count{$(match), $(row)="FRONTEND"})
          or vector(0)
        unit: ratio
        decimals: 0
        thresholds: { 0: red, 0.51: yellow, 1: green }
      - title: Success rate
        description: Responses other than 5xx in the last 5 minutes, with those that HAProxy itself sent.
        type: gauge
        promql: |-
          100 * sum(rate(haproxy_requests_total{$(match), $(row)="FRONTEND", $(proxy)!~"$(internal)", status_code!="5xx"}[5m]))
          / (sum(rate(haproxy_requests_total{$(match), $(row)="FRONTEND", $(proxy)!~"$(internal)"}[5m])) > 0)
        unit: percent
        thresholds: { 0: red, $(alarm): yellow, $(target): green }
      - title: Request rate
        type: gauge
        promql: sum(rate(haproxy_requests_total{$(match), $(row)="FRONTEND", $(proxy)!~"$(internal)"}[5m]))
        customUnit: req/s
      - title: Queued requests
        description: Requests that wait for a server to have room.
        type: gauge
        # The receiver calls this a counter, but it is the queue's length.
        promql: sum(haproxy_requests_queued_total{$(match), $(row)="BACKEND"})
        ignore: promql/raw-counter
        decimals: 0
        thresholds: { 0: green, 1: yellow, 100: red }
  - name: Frontends
    widgets:
      - title: Responses by status
        type: lineChart
        promql: sum by (status_code) (rate(haproxy_requests_total{$(match), $(row)="FRONTEND", $(proxy)!~"$(internal)"}[${__rate_interval}]))
        customUnit: req/s
      - title: Sessions by frontend
        description: On the fullest replica.
        type: lineChart
        decimals: 0
        min: 0
        queries:
          - name: sessions
            promql: max by ($(proxy)) (haproxy_sessions_count{$(match), $(row)="FRONTEND", $(proxy)!~"$(internal)"})
          - name: limit
            legend: '{{$(proxy)}} limit'
            promql: min by ($(proxy)) (haproxy_sessions_limit{$(match), $(row)="FRONTEND", $(proxy)!~"$(internal)"} > 0)
      - title: Traffic per second
        type: lineChart
        unit: bytesIec
        queries:
          - name: in
            promql: sum(rate(haproxy_bytes_input_total{$(match), $(row)="FRONTEND", $(proxy)!~"$(internal)"}[${__rate_interval}]))
          - name: out
            promql: sum(rate(haproxy_bytes_output_total{$(match), $(row)="FRONTEND", $(proxy)!~"$(internal)"}[${__rate_interval}]))
  - name: Backends
    widgets:
      - title: 5xx by backend
        type: lineChart
        promql: |-
          100 * sum by ($(proxy)) (rate(haproxy_requests_total{$(match), $(row)="BACKEND", $(proxy)!~"$(internal)", status_code="5xx"}[${__rate_interval}]))
          / (sum by ($(proxy)) (rate(haproxy_requests_total{$(match), $(row)="BACKEND"}[${__rate_interval}])) > 0)
        unit: percent
        min: 0
      - title: Session time by backend
        description: The mean of the last 1,024 requests, on the slowest replica.
        type: lineChart
        promql: max by ($(proxy)) (haproxy_sessions_average_milliseconds{$(match), $(row)="BACKEND", $(proxy)!~"$(internal)"})
        unit: milliseconds
        min: 0
      - title: Active servers by backend
        type: lineChart
        promql: min by ($(proxy)) (haproxy_active{$(match), $(row)="BACKEND", $(proxy)!~"$(internal)"})
        decimals: 0
        min: 0
      - title: Requests by server
        description: A server that falls to 0 beside busy ones is out of service.
        type: lineChart
        promql: sum by ($(proxy), $(row)) (rate(haproxy_requests_total{$(match), $(row)!~"FRONTEND|BACKEND"}[${__rate_interval}]))
        customUnit: req/s
      - title: Backend errors per second
        description: Connections to a server that failed, and responses that were cut short or invalid.
        type: lineChart
        min: 0
        queries:
          - name: connection
            legend: '{{$(proxy)}} connection'
            promql: sum by ($(proxy)) (rate(haproxy_connections_errors_total{$(match), $(row)="BACKEND"}[${__rate_interval}]))
          - name: response
            legend: '{{$(proxy)}} response'
            promql: sum by ($(proxy)) (rate(haproxy_responses_errors_total{$(match), $(row)="BACKEND"}[${__rate_interval}]))
      - title: Retries per second
        description: A redispatch is a retry on another server.
        type: lineChart
        min: 0
        queries:
          - name: retries
            legend: '{{$(proxy)}} retries'
            promql: sum by ($(proxy)) (rate(haproxy_connections_retries_total{$(match), $(row)="BACKEND"}[${__rate_interval}]))
          - name: redispatches
            legend: '{{$(proxy)}} redispatches'
            promql: sum by ($(proxy)) (rate(haproxy_requests_redispatched_total{$(match), $(row)="BACKEND"}[${__rate_interval}]))
