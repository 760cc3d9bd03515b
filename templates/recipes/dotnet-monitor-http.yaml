description: ASP.NET Core's requests, from dotnet-monitor's default counters.
params:
  match: {}
  by: { default: instance, description: The label that tells replicas apart. }
  target: { default: 99.9, description: 'Green from this success rate, in percent.' }
  alarm: { default: 99, description: Red below this one. }
scaffold:
  when: [{ metric: microsoftaspnetcorehosting_total_requests, active: true }]
  unless: traffic
  rank: 90
  topic: traffic
  primary: true
  with:
    by: { anchor: replica, otherwise: [] }
    target: { target: success, assume: 99.9 }
    alarm: { target: success, assume: 99.9, times: 10 }
  widgets:
    Success rate: { rank: 98, topic: errors }
    Error rate: { rank: 98, topic: errors }
    Requests in progress: { rank: 75, topic: latency }
  assumptions:
    - dotnet-monitor's default counters have no latency or routes, and count probes as requests.
    - { unless: target, text: No success target was given; 99.9% is assumed. }
sections:
  - name: Health
    widgets:
      - title: Success rate
        description: In the last 5 minutes. Blank when there were no requests.
        type: gauge
        promql: |-
          100 - 100 * sum(rate(microsoftaspnetcorehosting_failed_requests{$(match)}[5m]))
          / (sum(rate(microsoftaspnetcorehosting_total_requests{$(match)}[5m])) > 0)
        unit: percent
        thresholds: { 0: red, $(alarm): yellow, $(target): green }
      # Not requests_per_second: it counts a whole interval.
      - title: Request rate
        description: In the last 5 minutes.
        type: gauge
        promql: sum(rate(microsoftaspnetcorehosting_total_requests{$(match)}[5m])) or vector(0)
        customUnit: req/s
  - name: Requests
    widgets:
      - title: Error rate
        type: lineChart
        promql: |-
          100 * sum by ($(by)) (rate(microsoftaspnetcorehosting_failed_requests{$(match)}[${__rate_interval}]))
          / sum by ($(by)) (rate(microsoftaspnetcorehosting_total_requests{$(match)}[${__rate_interval}]))
        unit: percent
        min: 0
      - title: Traffic
        type: lineChart
        promql: sum by ($(by)) (rate(microsoftaspnetcorehosting_total_requests{$(match)}[${__rate_interval}]))
        customUnit: req/s
        min: 0
      - title: Requests in progress
        description: If these rise and traffic does not, requests are taking longer.
        type: lineChart
        promql: max by ($(by)) (max_over_time(microsoftaspnetcorehosting_current_requests{$(match)}[${__rate_interval}]))
        decimals: 0
        min: 0
