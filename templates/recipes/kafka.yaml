description: A Kafka cluster, as kafka_exporter or OpenTelemetry's kafkametrics receiver sees it.
params:
  match: {}
scaffold:
  when: [kafka_brokers(_+brokers?_?)?]
  rank: 92
  primary: true
  replaces: [up, traffic, errors, latency, queue, dead-letters, process, go]
  covers: (kafka_(brokers?|topic|partition|exporter)|go|process|promhttp)(_.*)?
  spellings:
    kafka_brokers: kafka_brokers_+brokers?_?
    kafka_topic_partition_replicas: kafka_partition_replicas(_+replicas?_?)?
    kafka_topic_partition_in_sync_replica: kafka_partition_replicas_in_sync(_+replicas?_?)?
    kafka_topic_partition_current_offset: kafka_partition_current_offset(_1|_ratio)?
    kafka_topic_partition_oldest_offset: kafka_partition_oldest_offset(_1|_ratio)?
  widgets:
    Up: { rank: 100 }
sections:
  - name: Health
    widgets:
      - title: Up
        description: Brokers in the cluster now, as a share of the most in the last day.
        type: gauge
        promql: |-
          clamp_max(100 * min(kafka_brokers{$(match)})
            / (max_over_time(max(kafka_brokers{$(match)})[1d:1m]) > 0 or vector(1)), 100)
          or vector(0)
        unit: percent
        decimals: 0
        arc: false
        thresholds: { 0: red, 100: green }
      - title: Brokers
        type: gauge
        promql: min(kafka_brokers{$(match)}) or vector(0)
        decimals: 0
        thresholds: { 0: red, 1: green }
      # The exporter leaves out the leader of a partition that has none; some versions give -1.
      - title: Offline partitions
        description: Partitions without a leader, which can be neither read nor written.
        type: gauge
        promql: |-
          count(count by (topic, partition) (kafka_topic_partition_replicas{$(match)})
            unless count by (topic, partition) (kafka_topic_partition_leader{$(match)} >= 0))
          or 0 * count(kafka_topic_partition_replicas{$(match)})
        decimals: 0
        thresholds: { 0: green, 1: red }
      - title: Under-replicated partitions
        type: gauge
        promql: |-
          sum(max by (topic, partition) (kafka_topic_partition_in_sync_replica{$(match)}
            < bool kafka_topic_partition_replicas{$(match)}))
        decimals: 0
        thresholds: { 0: green, 1: red }
  # An offset falls when a topic is made anew, which rate() would read as a burst; deriv() does not.
  - name: Topics
    widgets:
      - title: Messages in
        type: lineChart
        promql: |-
          sum by (topic) (max by (topic, partition) (
            clamp_min(deriv(kafka_topic_partition_current_offset{$(match), topic!~"__.*"}[${__rate_interval}]), 0)))
        customUnit: msg/s
        min: 0
      - title: Under-replicated partitions by topic
        type: lineChart
        promql: |-
          sum by (topic) (max by (topic, partition) (kafka_topic_partition_in_sync_replica{$(match)}
            < bool kafka_topic_partition_replicas{$(match)}))
        decimals: 0
        min: 0
      - title: Messages retained
        description: The span of offsets. A compacted topic holds fewer messages than this.
        type: lineChart
        promql: |-
          sum by (topic) (max by (topic, partition) (kafka_topic_partition_current_offset{$(match), topic!~"__.*"}
            - kafka_topic_partition_oldest_offset{$(match), topic!~"__.*"}))
        decimals: 0
        min: 0
      - title: Partitions off their preferred leader
        description: While this is above zero, some brokers do more than their share.
        type: lineChart
        promql: sum(1 - min by (topic, partition) (kafka_topic_partition_leader_is_preferred{$(match)}))
        decimals: 0
        min: 0
