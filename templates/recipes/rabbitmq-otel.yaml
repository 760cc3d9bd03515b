description: RabbitMQ's queues, from OpenTelemetry's rabbitmq receiver.
params:
  match: {}
  queue: { default: rabbitmq_queue_name, description: The label that names the queue. }
  vhost: { default: rabbitmq_vhost_name, description: The label that names its virtual host. }
  consumed: { default: {}, description: Labels that pick the queues that should have a consumer. }
scaffold:
  when: [rabbitmq_message_current(_+messages?_?)?]
  rank: 90
  primary: true
  replaces: [up, traffic, errors, latency, queue, dead-letters]
  covers: rabbitmq_.*
  spellings:
    rabbitmq_message_current: rabbitmq_message_current_.*
    rabbitmq_consumer_count: rabbitmq_consumer_count_.*
    rabbitmq_message_published_total: rabbitmq_message_published(_.*)?
    rabbitmq_message_delivered_total: rabbitmq_message_delivered(_.*)?
    rabbitmq_message_acknowledged_total: rabbitmq_message_acknowledged(_.*)?
    rabbitmq_message_dropped_total: rabbitmq_message_dropped(_.*)?
  with:
    queue: { label: rabbitmq_queue_name, otherwise: [] }
    vhost: { label: rabbitmq_vhost_name, otherwise: [] }
    consumed:
      oneOf:
        - label: rabbitmq_queue_name
          is: { not: { regex: '(?i).*(dead.?letter|dlq|dlx|retry|delay|parking).*' } }
  widgets:
    Up: { rank: 100 }
sections:
  - name: Health
    widgets:
      - title: Up
        description: Whether the receiver can read the queues. It does not say whether every node runs.
        type: gauge
        promql: group(rabbitmq_message_current{$(match)}) or vector(0)
        mappings: { 0: { text: Down, color: red }, 1: { text: Up, color: green } }
      - title: Queues without consumers
        description: Queues that should be read, where messages wait and nobody reads them.
        type: gauge
        promql: |-
          count(sum by ($(vhost), $(queue)) (rabbitmq_message_current{$(match), $(consumed), state="ready"}) > 0
            and sum by ($(vhost), $(queue)) (rabbitmq_consumer_count{$(match)}) == 0)
          or 0 * count(rabbitmq_message_current{$(match)})
        decimals: 0
        thresholds: { 0: green, 1: red }
      - title: Messages waiting
        type: gauge
        promql: sum(rabbitmq_message_current{$(match), state="ready"})
        decimals: 0
  - name: Queues
    widgets:
      - title: Ready messages
        description: Messages that wait for a consumer.
        type: lineChart
        promql: sum by ($(vhost), $(queue)) (rabbitmq_message_current{$(match), state="ready"})
        decimals: 0
        min: 0
      - title: Unacknowledged messages
        description: Messages that a consumer has taken and not finished.
        type: lineChart
        promql: sum by ($(vhost), $(queue)) (rabbitmq_message_current{$(match), state="unacknowledged"})
        decimals: 0
        min: 0
      - title: Message rates
        type: lineChart
        queries:
          - promql: sum(rate(rabbitmq_message_published_total{$(match)}[${__rate_interval}]))
            legend: Published
          - promql: sum(rate(rabbitmq_message_delivered_total{$(match)}[${__rate_interval}]))
            legend: Delivered
          - promql: sum(rate(rabbitmq_message_acknowledged_total{$(match)}[${__rate_interval}]))
            legend: Acknowledged
          - promql: sum(rate(rabbitmq_message_dropped_total{$(match)}[${__rate_interval}]))
            legend: Unroutable and dropped
        customUnit: msg/s
        min: 0
      - title: Consumers
        type: lineChart
        promql: sum by ($(vhost), $(queue)) (rabbitmq_consumer_count{$(match)})
        decimals: 0
        min: 0
