description: Kafka's consumer groups, from kafka_exporter or OpenTelemetry's kafkametrics receiver.
params:
  match: {}
  group: { default: consumergroup, description: The label that names the consumer group. }
scaffold:
  when: [kafka_consumer_?group_lag(_1|_ratio)?, kafka_consumer_?group_lag_sum(_1|_ratio)?]
  rank: 93
  topic: saturation
  replaces: [queue]
  covers: kafka_consumer_?group.*
  spellings:
    kafka_consumergroup_lag:
      - kafka_consumer_group_lag(_1|_ratio)?
      - kafka_consumer_?group_lag_sum(_1|_ratio)?
    kafka_consumergroup_current_offset:
      - kafka_consumer_group_offset(_1|_ratio)?
      - kafka_consumer(group_current|_group)_offset_sum(_1|_ratio)?
    kafka_consumergroup_members: kafka_consumer_group_members(_+members?_?)?
  with:
    group: { label: [consumer_?group, group], otherwise: [] }
# A partition that the group has never read has a lag of -1. Two exporters report the same lag twice.
# The marker that ends a transaction leaves a lag of 1 that is not a message.
sections:
  - name: Health
    widgets:
      - title: Stuck consumer groups
        description: Groups with a partition where messages have waited for 5 minutes and no offset was committed.
        type: gauge
        promql: |-
          count(count by ($(group)) (min_over_time(kafka_consumergroup_lag{$(match)}[5m]) > 1
            and changes(kafka_consumergroup_current_offset{$(match)}[5m]) == 0))
          or 0 * count(kafka_consumergroup_lag{$(match)})
        decimals: 0
        thresholds: { 0: green, 1: red }
      - title: Largest lag
        description: Messages that wait for the group that is furthest behind.
        type: gauge
        promql: max(sum by ($(group)) (max without (instance, pod) (clamp_min(kafka_consumergroup_lag{$(match)}, 0))))
        decimals: 0
  - name: Consumer groups
    widgets:
      - title: Lag by consumer group
        type: lineChart
        promql: sum by ($(group), topic) (max without (instance, pod) (clamp_min(kafka_consumergroup_lag{$(match)}, 0)))
        decimals: 0
        min: 0
      - title: Messages consumed
        description: From committed offsets.
        type: lineChart
        promql: |-
          sum by ($(group), topic) (max without (instance, pod) (
            clamp_min(deriv(kafka_consumergroup_current_offset{$(match)}[${__rate_interval}]), 0)))
        customUnit: msg/s
        min: 0
      - title: Stuck partitions
        description: Partitions where messages have waited for 5 minutes and no offset was committed.
        type: lineChart
        promql: |-
          count by ($(group), topic) (max without (instance, pod) (
            min_over_time(kafka_consumergroup_lag{$(match)}[5m]) > 1
            and changes(kafka_consumergroup_current_offset{$(match)}[5m]) == 0))
          or 0 * count by ($(group), topic) (kafka_consumergroup_lag{$(match)})
        decimals: 0
        min: 0
      - title: Group members
        description: A group with no members reads nothing. Frequent changes mean rebalances.
        type: lineChart
        promql: max by ($(group)) (kafka_consumergroup_members{$(match)})
        decimals: 0
        min: 0
