description: How many requests there are.
params:
  metric: { description: A counter of requests. }
  match: { default: {}, description: Labels that pick the service. }
  by: { default: [], description: 'The label that tells requests apart, such as the route.' }
  thresholds: { default: {}, description: 'Colours for the rate, such as { 0: red, 10: green }.' }
scaffold:
  when:
    - metric:
        - (.*_)?http_(server_)?requests?(_count)?_total
        - (.*_)?grpc_server_handled_total
        - (.*_)?calls(_total)?
        - (.*_)?(requests?|responses?)(_count)?_total
      types: [counter]
      active: true
      # Calls that the service makes, and those of its metrics endpoint, its database or a machine's disks.
      except: &notServed node_.*|.*(client|outgoing|outbound|upstream|promhttp|_sd_).*|(.*_)?db_.*
    - metric:
        - (.*_)?http_(server_)?(requests?_)?(duration|latency|seconds).*
        - (.*_)?g?rpc_server_(handling|duration|call_duration).*
        - ((traces_)?span_?metrics_)?(duration|latency)(_.*)?
        - (.*_)?(requests?|response)_(duration|latency|time).*
      types: [histogram, summary]
      active: true
      except: *notServed
  rank: 90
  topic: traffic
  primary: true
  with:
    metric: { anchor: counter }
    match:
      allOf:
        # Span metrics count the calls that a service makes too.
        - { label: span_kind, some: SPAN_KIND_SERVER }
    by:
      label:
        - (http_)?route
        - uri|handler|endpoint|path|http_target
        - (grpc|rpc)_method
        - span_name|operation
    thresholds: { target: throughput, colors: [red, green] }
  assumptions:
    - { unless: errors, text: 'Requests have no status label, so there is no success rate.' }
    - { unless: latency, text: 'Requests have no histogram, so there are no latency percentiles.' }
sections:
  - name: Health
    widgets:
      - title: Request rate
        type: gauge
        promql: sum(rate($(metric){$(match)}[${__range}]))
        customUnit: req/s
        thresholds: $(thresholds)
  - name: Requests
    widgets:
      - title: Traffic
        type: lineChart
        promql: sum by ($(by)) (rate($(metric){$(match)}[${__rate_interval}]))
        customUnit: req/s
