description: The share of requests that fail. With no failures, or no traffic, it reads 100% and not blank.
params:
  metric: { description: A counter of requests. }
  failed: { description: 'Labels that pick the failures, such as { status: { regex: 5.. } }.' }
  match: { default: {}, description: Labels that pick the service. }
  by: { default: [], description: The label that tells requests apart. }
  target: { default: 99.9, description: 'Green from this success rate, in percent.' }
  alarm: { default: 99, description: Red below this one. }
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
