description: How many requests there are.
params:
  metric: { description: A counter of requests. }
  match: { default: {}, description: Labels that pick the service. }
  probes: { default: {}, description: Labels that leave health checks out. }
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
      except:
        &notServed # Calls that the service or its runtime makes, and those of its metrics endpoint or a machine's disks.
        - (node|go)_.*|.*(client|outgoing|outbound|upstream|promhttp|_sd_|_exporter_).*|(.*_)?db_.*
        # These count only the requests that went wrong.
        - (.*_)?(fail(ed|ures?)?|error(s|ed)?|rejected|refused|dropped|denied|blocked|throttled|limited|timeouts?|timed_?out|cancell?ed|aborted|retried|invalid|bad|slow|[45]xx)_([a-z]+_)?(requests?|responses?|calls)(_.*)?
      # A worker that answers nothing but probes is no server.
      exceptWith: &onlyProbed
        - label: &route (http_)?route|uri|handler|endpoint|path|http_target|url
          all: &probe (GET )?/(-/)?(health[yz]?|healthcheck|readyz?|livez|(health/)?(live|readi)ness|health/(live|ready)|ping|metrics|actuator(/.*)?)
          unlisted: false
        - {
            label: &service (grpc|rpc)_service,
            all: &grpcProbe /?grpc.health.v1.*,
            unlisted: false,
          }
    - metric:
        - (.*_)?http_(server_)?(requests?_)?(duration|latency|seconds).*
        - (.*_)?g?rpc_server_(handling|duration|call_duration).*
        - ((traces_)?span_?metrics_)?(duration|latency)(_.*)?
        - (.*_)?(requests?|response)_(duration|latency|time|processing).*
      types: [histogram, summary]
      active: true
      except: *notServed
      exceptWith: *onlyProbed
  rank: 90
  topic: traffic
  primary: true
  with:
    metric: { anchor: counter }
    match:
      allOf:
        # Span metrics count the calls that a service makes too.
        - { label: span_kind, some: SPAN_KIND_SERVER }
    probes:
      allOf:
        - { label: *route, some: *probe, is: { not: { regex: *probe } } }
        - { label: *route, unlisted: true, is: { not: { regex: *probe } } }
        - label: [*service, (grpc|rpc)_method]
          some: *grpcProbe
          is: { not: { regex: *grpcProbe } }
        - label: span_name|operation
          some: [*probe, *grpcProbe]
          is:
            not:
              regex: /?grpc.health.v1.*|(GET )?/(-/)?(health[yz]?|healthcheck|readyz?|livez|(health/)?(live|readi)ness|health/(live|ready)|ping|metrics|actuator(/.*)?)
    by:
      label:
        - (http_)?route
        - uri|handler|endpoint|path|http_target
        - (grpc|rpc)_method
        - span_name|operation
    thresholds: { target: throughput, colors: [red, green] }
  assumptions:
    - if: probes
      text: Probes such as /healthz, /metrics and gRPC health checks are left out of traffic, success rate and latency.
    - unless: [errors, error-counter]
      text: No status label or counter of failures was found, so there is no success rate.
    - unless: [latency, latency-mean]
      text: Requests have no histogram or timer, so there is no latency.
sections:
  - name: Health
    widgets:
      - title: Request rate
        description: In the last 5 minutes.
        type: gauge
        promql: sum(rate($(metric){$(match), $(probes)}[5m])) or vector(0)
        customUnit: req/s
        thresholds: $(thresholds)
  - name: Requests
    widgets:
      - title: Traffic
        type: lineChart
        promql: sum by ($(by)) (rate($(metric){$(match), $(probes)}[${__rate_interval}]))
        customUnit: req/s
