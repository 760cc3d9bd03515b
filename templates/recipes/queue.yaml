description: How much is waiting in a queue.
params:
  metric: { description: 'A gauge of waiting messages, or of lag.' }
  match: {}
  by: { default: [], description: The label that names the queue. }
sections:
  - name: Queues
    widgets:
      - title: Queue depth
        type: lineChart
        promql: sum by ($(by)) ($(metric){$(match)})
        min: 0
