description: An SLO on the share of events that are good.
params:
  good:
    type: events
    description: 'The good events: a counter, a + b, a - b, or a query such as sum(increase(a[1m])) by (route).'
  total: { type: events, description: 'All events, written in the same way.' }
  target: { type: objective, default: 99.9, description: 'In percent, below 100.' }
  period: { default: 28d, description: "Coralogix's own SLOs take 7d, 14d, 21d, 28d or 90d." }
  by:
    {
      default: [],
      description: Labels to have an SLO for each of. The default is the queries' own groups.,
    }
  name: Availability
  delay: { type: promql, default: '', description: 'Write offset 2m here for a recording rule.' }
sections:
  - name: $(name) SLO
    widgets:
      - title: $(name) SLI, $(period)
        description: The share of events that were good. The target is $(target)%.
        type: gauge
        promql: |-
          100 * (sum by ($(by)) (increase($(good)[$(period)] $(delay))) or 0 * sum by ($(by)) (increase($(total)[$(period)] $(delay))))
          / (sum by ($(by)) (increase($(total)[$(period)] $(delay))) > 0)
        unit: percent
        thresholds: { 0: red, $(target): green }
      - title: $(name) budget left, $(period)
        description: How much is left of the failures that the target allows. Below 0, the SLO is missed.
        type: gauge
        promql: |-
          100 - 100 * (100 - 100 * (sum by ($(by)) (increase($(good)[$(period)] $(delay))) or 0 * sum by ($(by)) (increase($(total)[$(period)] $(delay))))
          / (sum by ($(by)) (increase($(total)[$(period)] $(delay))) > 0)) / (100 - $(target))
        unit: percent
        thresholds: { 0: red, 10: yellow, 25: green }
      - title: $(name) burn rate, 1h
        description: At 1, the budget lasts exactly $(period). At 10, it lasts a tenth of that.
        type: lineChart
        promql: |-
          (100 - 100 * (sum by ($(by)) (increase($(good)[1h] $(delay))) or 0 * sum by ($(by)) (increase($(total)[1h] $(delay))))
          / (sum by ($(by)) (increase($(total)[1h] $(delay))) > 0)) / (100 - $(target))
        min: 0
