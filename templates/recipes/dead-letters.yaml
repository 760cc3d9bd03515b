description: Messages that could not be handled.
params:
  metric: { description: A gauge of the dead-letter queue's depth. }
  match: {}
  by: { default: [], description: The label that names the queue. }
scaffold:
  # A dead-letter queue has a metric of its own, or is one value of the queue label.
  when:
    - metric: &dead (?i).*(dead.?letter|dlq|dlx).*
      except: .*_(bytes|By|seconds|s|ms|age|max|limit|capacity|enabled|created|consumers)
      types: [gauge]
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
      - title: Dead letters now
        key: Dead letters at worst
        type: gauge
        promql: sum($(metric){$(match)})
        decimals: 0
        thresholds: { 0: green, 1: red }
  - name: Queues
    widgets:
      - title: Dead letters
        type: lineChart
        promql: sum by ($(by)) ($(metric){$(match)})
        min: 0
        decimals: 0
