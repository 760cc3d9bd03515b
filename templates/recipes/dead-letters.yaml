description: Messages that could not be handled.
params:
  metric: { description: A gauge of the dead-letter queue's depth. }
  match: {}
  by: { default: [], description: The label that names the queue. }
sections:
  - name: Health
    widgets:
      - title: Dead letters at worst
        type: gauge
        promql: sum(max_over_time($(metric){$(match)}[${__range}]))
        thresholds: { 0: green, 1: red }
  - name: Queues
    widgets:
      - title: Dead letters
        type: lineChart
        promql: sum by ($(by)) ($(metric){$(match)})
        min: 0
