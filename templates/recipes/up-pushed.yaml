description: Whether a service that pushes its metrics, and so has no `up`, still sends them.
params:
  metric: { description: 'A series that the service always sends, busy or not.' }
  match: { default: {}, description: Labels that pick the service. }
scaffold:
  when:
    - metric: (process|jvm|go|nodejs|v8js|dotnet|python|cpython)_.*(memory|heap|thread|goroutine|uptime).*
    # Others report these about the service, and go on when it is dead.
    - {
        metric: .*,
        except: &hearsay '(kube|k8s|container|aws|kafka_consumergroup|ALERTS)(_.*)?|.*:.*',
        types: [gauge],
      }
    - { metric: .*, except: *hearsay }
    - .*
  unless: up
  with:
    metric: { anchor: counter }
  widgets:
    # Ahead of the tiles from logs and spans, which an idle service does not send.
    Up: { rank: 99.2 }
  assumptions:
    - No "up" metric was found, so Up shows whether the service's metrics still arrive.
sections:
  - name: Health
    widgets:
      - title: Up
        description: Whether any instance has sent $(metric) in the last 5 minutes.
        type: gauge
        promql: max(present_over_time($(metric){$(match)}[5m])) or vector(0)
        mappings: { 0: { text: Silent, color: red }, 1: { text: Up, color: green } }
