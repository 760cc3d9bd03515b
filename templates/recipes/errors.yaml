description: The share of requests that fail. With no traffic it is blank, and not 100%.
params:
  metric: { description: A counter of requests. }
  failed: { description: 'Labels that pick the failures, such as { status: { regex: 5.. } }.' }
  match: { default: {}, description: Labels that pick the service. }
  probes: { default: {}, description: Labels that leave health checks out. }
  by: { default: [], description: The label that tells requests apart. }
  target: { default: 99.9, description: 'Green from this success rate, in percent.' }
  alarm: { default: 99, description: Red below this one. }
scaffold:
  like: traffic
  rank: 98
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
            - (?i).*status.*|.*code
          all: &http (?i)[1-5](\d\d|xx)|-?\d|000|other|unknown|none|
          some: (?i)[1-5](\d\d|xx)
          is: { regex: 5.. }
        - { label: *status, some: '[1-5]\d\d[ _].+', is: { regex: '5\d\d.*' } }
        - { label: *status, all: STATUS_CODE_.*, is: { regex: STATUS_CODE_ERROR } }
        - { label: *status, metric: .*rpc.*, all: \d+, is: { regex: 2|4|12|13|14|15 } }
        - label: *status
          metric: .*rpc.*
          is:
            regex: Unknown|DeadlineExceeded|Unimplemented|Internal|Unavailable|DataLoss|UNKNOWN|DEADLINE_EXCEEDED|UNIMPLEMENTED|INTERNAL|UNAVAILABLE|DATA_LOSS
        - label: *status
          some: (?i)(ok|success|unset|error|fail).*
          is: { regex: '(?i)(server_)?error|fail(ed|ure)?|timeout' }
        - { label: success(ful)?|ok, all: &boolean (?i)true|false, is: { regex: (?i)false } }
        - { label: error|failed, all: *boolean, is: { regex: (?i)true } }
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
        description: In the last 5 minutes. Blank when there were no requests.
        type: gauge
        promql: |-
          100 - 100 * (sum(rate($(metric){$(match), $(probes), $(failed)}[5m])) or vector(0))
          / (sum(rate($(metric){$(match), $(probes)}[5m])) > 0)
        unit: percent
        thresholds: { 0: red, $(alarm): yellow, $(target): green }
  - name: Requests
    widgets:
      - title: Error rate
        type: lineChart
        promql: |-
          100 * (sum by ($(by)) (rate($(metric){$(match), $(probes), $(failed)}[${__rate_interval}]))
            or 0 * sum by ($(by)) (rate($(metric){$(match), $(probes)}[${__rate_interval}])))
          / sum by ($(by)) (rate($(metric){$(match), $(probes)}[${__rate_interval}]))
        unit: percent
        min: 0
