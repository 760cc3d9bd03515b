description: The share of requests that fail, where failures have a counter of their own.
params:
  metric: { description: 'A counter of all requests, failed ones too.' }
  failures: { description: A counter of the failed ones. }
  match: { default: {}, description: Labels that pick the service. }
  probes: { default: {}, description: Labels that leave health checks out. }
  target: { default: 99.9, description: 'Green from this success rate, in percent.' }
  alarm: { default: 99, description: Red below this one. }
scaffold:
  like: traffic
  if: traffic
  unless: errors
  rank: 98
  topic: errors
  with:
    failures:
      required: true
      sibling:
        from: (requests?|responses?|calls)(_.*)?
        to:
          - (requests?|responses?|calls?)_(errors?|failures?|failed)_total
          - (failed|errored|error)_(requests|responses|calls)_total
    target: { target: success, assume: 99.9 }
    alarm: { target: success, assume: 99.9, times: 10 }
  assumptions:
    - Failures have a counter of their own, and the counter of requests is taken to include them.
    - { unless: target, text: No success target was given; 99.9% is assumed. }
sections:
  - name: Health
    widgets:
      - title: Success rate
        description: In the last 5 minutes. Blank when there were no requests.
        type: gauge
        promql: |-
          100 - 100 * (sum(rate($(failures){$(match), $(probes)}[5m])) or vector(0))
          / (sum(rate($(metric){$(match), $(probes)}[5m])) > 0)
        unit: percent
        thresholds: { 0: red, $(alarm): yellow, $(target): green }
  - name: Requests
    widgets:
      - title: Error rate
        type: lineChart
        promql: |-
          100 * (sum(rate($(failures){$(match), $(probes)}[${__rate_interval}])) or vector(0))
          / (sum(rate($(metric){$(match), $(probes)}[${__rate_interval}])) > 0)
        unit: percent
        min: 0
