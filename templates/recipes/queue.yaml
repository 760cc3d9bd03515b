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
      except:
        - node_.*|(?i).*(dead_?letter|dlq|dlx).*
        # A replication log, a socket's backlog, a setting or an age is no count of waiting messages.
        - (.*_)?(repl|replica|replication|tcp|listen|socket|config|settings?)_.*
        - (.*_)?(max|limit|capacity|quota)(_.*)?
        - .*thread_?pool_queue_length
        - .*_(bytes|By|seconds|s|ms|age|offset|active|enabled)
      types: [gauge]
      active: true
  rank: 70
  topic: saturation
  with:
    metric: { anchor: name }
    # Lag that is summed over consumer groups hides the one that is stuck.
    by: { label: [(.*consumer_?)?group(_id|_name)?, .*(queue|topic|destination|subscription).*] }
sections:
  - name: Queues
    widgets:
      - title: Queue depth
        type: lineChart
        promql: sum by ($(by)) ($(metric){$(match)})
        min: 0
        decimals: 0
