description: The share of requests that fail. With no failures, or no traffic, it reads 100% and not blank.
params:
  metric: { description: A counter of requests. }
  failed: { description: 'Labels that pick the failures, such as { status: { regex: 5.. } }.' }
  match: { default: {}, description: Labels that pick the service. }
  by: { default: [], description: The label that tells requests apart. }
  target: { default: 99.9, description: 'Green from this success rate, in percent.' }
  alarm: { default: 99, description: Red below this one. }
scaffold:
  like: traffic
  rank: 100
  topic: errors
  with:
    # A label's values tell its convention, whatever it is called. Only gRPC's codes that blame the server count.
    failed:
      required: true
      oneOf:
        - label: &status
            - (http_)?(response_)?status(_code)?
            - (response_)?code
            - .*grpc_(status_)?code
            - outcome|result|status_class
            - .*status.*|.*code
          all: &http (?i)[1-5](\d\d|xx)|0
          some: (?i)[1-5](\d\d|xx)
          is: { regex: 5.. }
        - { label: *status, all: STATUS_CODE_.*, is: { regex: STATUS_CODE_ERROR } }
        - { label: *status, metric: .*rpc.*, all: \d+, is: { regex: 2|4|12|13|14|15 } }
        - label: *status
          metric: .*rpc.*
          is:
            regex: Unknown|DeadlineExceeded|Unimplemented|Internal|Unavailable|DataLoss|UNKNOWN|DEADLINE_EXCEEDED|UNIMPLEMENTED|INTERNAL|UNAVAILABLE|DATA_LOSS
        - label: *status
          some: (?i)(ok|success|unset|error|fail).*
          is: { regex: '(?i)(server_)?error|fail(ed|ure)?|timeout' }
        - { label: .*, all: *http, some: 2.., is: { regex: 5.. } }
    target: { target: success, assume: 99.9 }
    alarm: { target: success, assume: 99.9, times: 10 }
  assumptions:
    - Only the server's own failures count against the success rate.
    - { unless: target, text: No success target was given; 99.9% is assumed. }
sections:
  - name: Health
    widgets:
      - title: Success rate
        type: gauge
        promql: |-
          100 - 100 * (sum(increase($(metric){$(match), $(failed)}[${__range}])) or vector(0))
          / clamp_min(sum(increase($(metric){$(match)}[${__range}])), 1)
        unit: percent
        thresholds: { 0: red, $(alarm): yellow, $(target): green }
  - name: Requests
    widgets:
      - title: Error rate
        type: lineChart
        promql: |-
          100 * (sum by ($(by)) (rate($(metric){$(match), $(failed)}[${__rate_interval}]))
            or 0 * sum by ($(by)) (rate($(metric){$(match)}[${__rate_interval}])))
          / sum by ($(by)) (rate($(metric){$(match)}[${__rate_interval}]))
        unit: percent
        min: 0
