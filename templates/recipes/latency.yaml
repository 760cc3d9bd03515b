description: How long requests take, from a histogram.
params:
  metric: { description: 'The histogram, without _bucket.' }
  match: { default: {}, description: Labels that pick the service. }
  probes: { default: {}, description: Labels that leave health checks out. }
  by: { default: [], description: The label that tells requests apart. }
  unit: seconds
  target: { default: 0.5, description: 'Yellow from this 95th percentile, in that unit.' }
  alarm: { default: 1, description: Red from this one. }
scaffold:
  like: traffic
  when:
    - metric:
        - (.*_)?http_(server_)?(requests?_)?(duration|latency|seconds).*
        - (.*_)?g?rpc_server_(handling|duration|call_duration).*
        - ((traces_)?span_?metrics_)?(duration|latency)(_.*)?
        - (.*_)?(requests?|response)_(duration|latency|time|processing).*
      types: [histogram]
      active: true
      except: (node|go)_.*|.*(client|outgoing|outbound|upstream|promhttp|_sd_|_exporter_).*|(.*_)?(db|failed)_.*
      exceptWith:
        - label: (http_)?route|uri|handler|endpoint|path|http_target|url|(grpc|rpc)_service
          all:
            - (GET )?/(-/)?(health[yz]?|healthcheck|readyz?|livez|(health/)?(live|readi)ness|health/(live|ready)|ping|metrics|actuator(/.*)?)
            - /?grpc.health.v1.*
          unlisted: false
  rank: 95
  topic: latency
  with:
    metric: { anchor: name }
    unit: { anchor: unit }
    target: { target: latency, assume: 0.5 }
    alarm: { target: latency, assume: 0.5, times: 2 }
  widgets:
    # An assumed target must not contradict one that was given for the 99th percentile.
    Latency p95: { anyOf: [{ if: target }, { unless: latency-p99 }] }
    Slowest 5%: { if: by }
  assumptions:
    - unless: [target, latency-p99]
      text: No latency target was given; 500 ms at the 95th percentile is assumed.
sections:
  - name: Health
    widgets:
      - title: Latency p95
        description: In the last 5 minutes. Blank when there were no requests.
        type: gauge
        promql: histogram_quantile(0.95, sum by (le) (rate($(metric)_bucket{$(match), $(probes)}[5m]))) >= 0
        unit: $(unit)
        thresholds: { 0: green, $(target): yellow, $(alarm): red }
  - name: Requests
    widgets:
      - title: Latency
        type: lineChart
        unit: $(unit)
        queries:
          - name: p50
            promql: histogram_quantile(0.5, sum by (le) (rate($(metric)_bucket{$(match), $(probes)}[${__rate_interval}])))
          - name: p99
            promql: histogram_quantile(0.99, sum by (le) (rate($(metric)_bucket{$(match), $(probes)}[${__rate_interval}])))
      - title: Slowest 5%
        type: lineChart
        promql: histogram_quantile(0.95, sum by (le, $(by)) (rate($(metric)_bucket{$(match), $(probes)}[${__rate_interval}])))
        unit: $(unit)
