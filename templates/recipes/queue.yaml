description: How much is waiting in a queue.
params:
  metric: { description: 'A gauge of waiting messages, or of lag.' }
  match: {}
  by: { default: [], description: The label that names the queue. }
scaffold:
  when:
    - metric:
        - .*queue_(depth|size|length|messages(_ready)?)
        - .*(consumer|consumergroup)_?(group_)?lag
        - .*(messages_visible|backlog).*
      except: node_.*|(?i).*(dead_?letter|dlq|dlx).*
      types: [gauge]
      active: true
  rank: 70
  topic: saturation
  with:
    metric: { anchor: name }
    by: { label: .*(queue|topic|destination|subscription).* }
sections:
  - name: Queues
    widgets:
      - title: Queue depth
        type: lineChart
        promql: sum by ($(by)) ($(metric){$(match)})
        min: 0
