description: How many requests there are.
params:
  metric: { description: A counter of requests. }
  match: { default: {}, description: Labels that pick the service. }
  by: { default: [], description: 'The label that tells requests apart, such as the route.' }
sections:
  - name: Health
    widgets:
      - title: Request rate
        type: gauge
        promql: sum(rate($(metric){$(match)}[${__range}]))
        customUnit: req/s
  - name: Requests
    widgets:
      - title: Traffic
        type: lineChart
        promql: sum by ($(by)) (rate($(metric){$(match)}[${__rate_interval}]))
        customUnit: req/s
