description: RabbitMQ's queues and clients, from its Prometheus plugin or the older rabbitmq_exporter.
params:
  match: {}
  alive:
    default: rabbitmq_process_resident_memory_bytes
    description: A metric that is above zero for each node that runs.
  queue: { default: [], description: 'The label that names the queue, if metrics are per object.' }
  vhost: { default: [], description: The label that names its virtual host. }
  consumed: { default: {}, description: Labels that pick the queues that should have a consumer. }
scaffold:
  when: [rabbitmq_queue_messages_ready, rabbitmq_connections]
  rank: 90
  primary: true
  replaces: [up, traffic, errors, latency, queue, dead-letters, process, go]
  covers: (rabbitmq|erlang|telemetry|go|process|promhttp)_.*
  # The plugin's global counters came in 3.9. Before them it counted by channel.
  spellings:
    rabbitmq_queue_messages_unacked: rabbitmq_queue_messages_unacknowledged
    rabbitmq_global_messages_received_total:
      [rabbitmq_channel_messages_published_total, rabbitmq_queue_messages_published_total]
    rabbitmq_global_messages_delivered_total: rabbitmq_queue_messages_delivered_total
    rabbitmq_global_messages_acknowledged_total: rabbitmq_channel_messages_acked_total
    rabbitmq_global_messages_redelivered_total: rabbitmq_(channel|queue)_messages_redelivered_total
    rabbitmq_global_messages_unroutable_dropped_total: rabbitmq_channel_messages_unroutable_dropped_total
    rabbitmq_global_messages_unroutable_returned_total: rabbitmq_channel_messages_unroutable_returned_total
    rabbitmq_unreachable_cluster_peers_count: rabbitmq_partitions
  with:
    alive: { metric: [rabbitmq_running, rabbitmq_process_resident_memory_bytes], required: true }
    queue: { label: queue }
    vhost: { label: vhost }
    consumed:
      oneOf:
        - label: queue
          is: { not: { regex: '(?i).*(dead.?letter|dlq|dlx|retry|delay|parking).*' } }
  widgets:
    Up: { rank: 100 }
    Queues without consumers: { if: queue }
  assumptions:
    - unless: queue
      text: RabbitMQ adds all its queues together here. Scrape /metrics/per-object to see each one.
sections:
  - name: Health
    widgets:
      - title: Up
        description: Nodes that run now, as a share of the most that did in the last day.
        type: gauge
        promql: |-
          clamp_max(100 * count($(alive){$(match)} > 0)
            / (max_over_time(count($(alive){$(match)})[1d:1m]) or vector(1)), 100)
          or vector(0)
        unit: percent
        decimals: 0
        arc: false
        thresholds: { 0: red, 100: green }
      - title: Unreachable peers
        description: Nodes that another node cannot reach, as in a network partition.
        type: gauge
        promql: max(rabbitmq_unreachable_cluster_peers_count{$(match)})
        decimals: 0
        thresholds: { 0: green, 1: red }
      - title: Queues without consumers
        description: Queues that should be read, where messages wait and nobody reads them.
        type: gauge
        promql: |-
          count(sum by ($(vhost), $(queue)) (rabbitmq_queue_messages_ready{$(match), $(consumed)}) > 0
            and sum by ($(vhost), $(queue)) (rabbitmq_queue_consumers{$(match)}) == 0)
          or 0 * count(rabbitmq_queue_messages_ready{$(match)})
        decimals: 0
        thresholds: { 0: green, 1: red }
      - title: Messages waiting
        type: gauge
        promql: sum(rabbitmq_queue_messages_ready{$(match)})
        decimals: 0
  - name: Queues
    widgets:
      - title: Ready messages
        description: Messages that wait for a consumer.
        type: lineChart
        promql: sum by ($(vhost), $(queue)) (rabbitmq_queue_messages_ready{$(match)})
        decimals: 0
        min: 0
      - title: Unacknowledged messages
        description: Messages that a consumer has taken and not finished.
        type: lineChart
        promql: sum by ($(vhost), $(queue)) (rabbitmq_queue_messages_unacked{$(match)})
        decimals: 0
        min: 0
      - title: Message rates
        type: lineChart
        queries:
          - promql: sum(rate(rabbitmq_global_messages_received_total{$(match)}[${__rate_interval}]))
            legend: Published
          - promql: sum(rate(rabbitmq_global_messages_delivered_total{$(match)}[${__rate_interval}]))
            legend: Delivered
          - promql: sum(rate(rabbitmq_global_messages_acknowledged_total{$(match)}[${__rate_interval}]))
            legend: Acknowledged
        customUnit: msg/s
        min: 0
      - title: Messages in trouble
        type: lineChart
        queries:
          - promql: sum(rate(rabbitmq_global_messages_redelivered_total{$(match)}[${__rate_interval}]))
            legend: Redelivered
          - promql: sum(rate(rabbitmq_global_messages_unroutable_dropped_total{$(match)}[${__rate_interval}]))
            legend: Unroutable and dropped
          - promql: sum(rate(rabbitmq_global_messages_unroutable_returned_total{$(match)}[${__rate_interval}]))
            legend: Unroutable and returned
          - promql: sum(rate(rabbitmq_global_messages_dead_lettered_rejected_total{$(match)}[${__rate_interval}]))
            legend: Rejected
          - promql: sum(rate(rabbitmq_global_messages_dead_lettered_expired_total{$(match)}[${__rate_interval}]))
            legend: Expired
          - promql: sum(rate(rabbitmq_global_messages_dead_lettered_maxlen_total{$(match)}[${__rate_interval}]))
            legend: Queue was full
        customUnit: msg/s
        min: 0
  - name: Clients
    widgets:
      - title: Consumers
        type: lineChart
        promql: sum by ($(vhost), $(queue)) (rabbitmq_queue_consumers{$(match)})
        decimals: 0
        min: 0
      - title: Connections and channels
        type: lineChart
        queries:
          - promql: sum(rabbitmq_connections{$(match)})
            legend: Connections
          - promql: sum(rabbitmq_channels{$(match)})
            legend: Channels
        decimals: 0
        min: 0
      - title: Connection churn
        description: Clients should keep their connections open.
        type: lineChart
        queries:
          - promql: sum(rate(rabbitmq_connections_opened_total{$(match)}[${__rate_interval}]))
            legend: Opened
          - promql: sum(rate(rabbitmq_connections_closed_total{$(match)}[${__rate_interval}]))
            legend: Closed
        customUnit: /s
        min: 0
