description: An SLO on the share of events that are good.
params:
  good: { type: promql, description: A selector for a counter of good events. }
  total: { type: promql, description: A selector for a counter of all events. }
  target: { default: 99.9, description: In percent. }
  period: { default: 28d, description: "Coralogix's own SLOs take 7d, 14d, 21d, 28d or 90d." }
  by: { default: [], description: Labels to have an SLO for each of. }
  name: Availability
  delay: { type: promql, default: '', description: 'Write offset 2m here for a recording rule.' }
sections:
  - name: $(name) SLO
    widgets:
      - title: $(name) SLI, $(period)
        type: gauge
        promql: |-
          100 * (sum by ($(by)) (increase($(good)[$(period)] $(delay))) or 0 * sum by ($(by)) (increase($(total)[$(period)] $(delay))))
          / (sum by ($(by)) (increase($(total)[$(period)] $(delay))) > 0)
        unit: percent
        thresholds: { 0: red, $(target): green }
      - title: $(name) budget left, $(period)
        type: gauge
        promql: |-
          100 - 100 * (100 - 100 * (sum by ($(by)) (increase($(good)[$(period)] $(delay))) or 0 * sum by ($(by)) (increase($(total)[$(period)] $(delay))))
          / (sum by ($(by)) (increase($(total)[$(period)] $(delay))) > 0)) / (100 - $(target))
        unit: percent
        thresholds: { 0: red, 10: yellow, 25: green }
      - title: $(name) burn rate, 1h
        type: lineChart
        promql: |-
          (100 - 100 * (sum by ($(by)) (increase($(good)[1h] $(delay))) or 0 * sum by ($(by)) (increase($(total)[1h] $(delay))))
          / (sum by ($(by)) (increase($(total)[1h] $(delay))) > 0)) / (100 - $(target))
        min: 0
