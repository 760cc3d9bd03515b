description: Messages that could not be handled.
params:
  metric: { description: A gauge of the dead-letter queue's depth. }
  match: {}
  by: { default: [], description: The label that names the queue. }
scaffold:
  # A dead-letter queue has a metric of its own, or is one value of the queue label.
  when:
    - { metric: &dead (?i).*(dead.?letter|dlq|dlx).*, types: [gauge] }
    - { metric: .*queue_(depth|size|length|messages(_ready)?), types: [gauge] }
  rank: 75
  topic: errors
  with:
    metric: { anchor: name }
    by: { label: &queue .*(queue|topic|destination|subscription).* }
    match:
      required: true
      oneOf:
        - { metric: *dead }
        - { label: *queue, some: *dead }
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
