description: How long requests take on average, from a timer that has no buckets.
params:
  metric: { description: 'The timer, without _sum or _count.' }
  match: { default: {}, description: Labels that pick the service. }
  probes: { default: {}, description: Labels that leave health checks out. }
  by: { default: [], description: The label that tells requests apart. }
  unit: seconds
scaffold:
  like: traffic
  when:
    - metric:
        - (.*_)?http_(server_)?(requests?_)?(duration|latency|seconds).*
        - (.*_)?g?rpc_server_(handling|duration|call_duration).*
        - (.*_)?(requests?|response)_(duration|latency|time|processing).*
      types: [summary]
      active: true
      except: (node|go)_.*|.*(client|outgoing|outbound|upstream|promhttp|_sd_|_exporter_).*|(.*_)?(db|failed)_.*|.*_active_.*
  if: traffic
  unless: latency
  rank: 93
  topic: latency
  with:
    metric: { anchor: name }
    unit: { anchor: unit }
  assumptions:
    - Requests have no histogram, so their mean latency is shown. It has no colour, since targets are for percentiles.
sections:
  - name: Health
    widgets:
      - title: Mean latency
        description: In the last 5 minutes. Blank when there were no requests.
        type: gauge
        promql: |-
          sum(rate($(metric)_sum{$(match), $(probes)}[5m]))
          / (sum(rate($(metric)_count{$(match), $(probes)}[5m])) > 0)
        unit: $(unit)
  - name: Requests
    widgets:
      - title: Latency
        description: The mean, which hides a few slow requests among many quick ones.
        type: lineChart
        promql: |-
          sum by ($(by)) (rate($(metric)_sum{$(match), $(probes)}[${__rate_interval}]))
          / (sum by ($(by)) (rate($(metric)_count{$(match), $(probes)}[${__rate_interval}])) > 0)
        unit: $(unit)
        min: 0
      - title: Slowest request
        description: The longest of the last few minutes, from the timer's _max.
        type: lineChart
        promql: max by ($(by)) ($(metric)_max{$(match), $(probes)})
        unit: $(unit)
        min: 0
