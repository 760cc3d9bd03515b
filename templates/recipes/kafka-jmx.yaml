description: Kafka's brokers, under the names that the JMX exporter's example rules and Strimzi give.
params:
  match: {}
  by: { default: instance, description: The label that tells brokers apart. }
scaffold:
  when: [(?i)kafka_server_replicamanager_underreplicatedpartitions(_value)?]
  rank: 94
  primary: true
  replaces: [up, traffic, errors, latency, queue, dead-letters]
  covers: (kafka_(server|network|controller|cluster|log|coordinator|utils)|jmx)_.*
  # Names keep their capitals unless the exporter has lowercaseOutputName.
  spellings:
    kafka_server_replicamanager_underreplicatedpartitions: (?i)kafka_server_replicamanager_underreplicatedpartitions(_value)?
    kafka_server_replicamanager_underminisrpartitioncount: (?i)kafka_server_replicamanager_underminisrpartitioncount(_value)?
    kafka_server_replicamanager_leadercount: (?i)kafka_server_replicamanager_leadercount(_value)?
    kafka_server_replicamanager_isrshrinks_total: (?i)kafka_server_replicamanager_isrshrinks(_total|persec_count)
    kafka_server_replicamanager_isrexpands_total: (?i)kafka_server_replicamanager_isrexpands(_total|persec_count)
    kafka_controller_kafkacontroller_activecontrollercount: (?i)kafka_controller_kafkacontroller_activecontrollercount(_value)?
    kafka_controller_kafkacontroller_offlinepartitionscount: (?i)kafka_controller_kafkacontroller_offlinepartitionscount(_value)?
    kafka_server_brokertopicmetrics_messagesin_total: (?i)kafka_server_brokertopicmetrics_messagesin(_total|persec_count)
    kafka_server_brokertopicmetrics_bytesin_total: (?i)kafka_server_brokertopicmetrics_bytesin(_total|persec_count)
    kafka_server_brokertopicmetrics_bytesout_total: (?i)kafka_server_brokertopicmetrics_bytesout(_total|persec_count)
    kafka_server_brokertopicmetrics_failedproducerequests_total: (?i)kafka_server_brokertopicmetrics_failedproducerequests(_total|persec_count)
    kafka_server_brokertopicmetrics_failedfetchrequests_total: (?i)kafka_server_brokertopicmetrics_failedfetchrequests(_total|persec_count)
    kafka_network_requestmetrics_totaltimems: (?i)kafka_network_requestmetrics_totaltimems
    kafka_network_requestchannel_requestqueuesize: (?i)kafka_network_requestchannel_requestqueuesize(_value)?
    kafka_network_socketserver_networkprocessoravgidlepercent: (?i)kafka_network_socketserver_networkprocessoravgidle_?percent(_value)?
    kafka_log_log_size: (?i)kafka_log_log_size(_value)?
  with:
    by: { anchor: replica, otherwise: [] }
  widgets:
    Up: { rank: 100 }
    Leaders by broker: { rank: 55 }
    Network threads busy: { rank: 80 }
sections:
  - name: Health
    widgets:
      - title: Up
        description: Brokers that report now, as a share of the most that did in the last day.
        type: gauge
        promql: |-
          clamp_max(100 * count(count by ($(by)) (kafka_server_replicamanager_underreplicatedpartitions{$(match)}))
            / (max_over_time(count(count by ($(by)) (kafka_server_replicamanager_underreplicatedpartitions{$(match)}))[1d:1m]) or vector(1)), 100)
          or vector(0)
        unit: percent
        decimals: 0
        arc: false
        thresholds: { 0: red, 100: green }
      - title: Active controllers
        description: A cluster must have exactly one.
        type: gauge
        promql: sum(kafka_controller_kafkacontroller_activecontrollercount{$(match)}) or vector(0)
        decimals: 0
        thresholds: { 0: red, 1: green, 2: red }
      - title: Offline partitions
        description: Partitions without a leader, which can be neither read nor written.
        type: gauge
        promql: max(kafka_controller_kafkacontroller_offlinepartitionscount{$(match)})
        decimals: 0
        thresholds: { 0: green, 1: red }
      - title: Under-replicated partitions
        type: gauge
        promql: sum(kafka_server_replicamanager_underreplicatedpartitions{$(match)})
        decimals: 0
        thresholds: { 0: green, 1: red }
      - title: Partitions under minimum ISR
        description: These refuse writes from producers with acks=all.
        type: gauge
        promql: sum(kafka_server_replicamanager_underminisrpartitioncount{$(match)})
        decimals: 0
        thresholds: { 0: green, 1: red }
  # A broker reports each topic and, without the label, their total.
  - name: Brokers
    widgets:
      - title: Messages in
        type: lineChart
        promql: sum by (topic) (rate(kafka_server_brokertopicmetrics_messagesin_total{$(match), topic!=""}[${__rate_interval}]))
        customUnit: msg/s
        min: 0
      - title: Bytes per second
        type: lineChart
        queries:
          - promql: sum(rate(kafka_server_brokertopicmetrics_bytesin_total{$(match), topic=""}[${__rate_interval}]))
            legend: In
          - promql: sum(rate(kafka_server_brokertopicmetrics_bytesout_total{$(match), topic=""}[${__rate_interval}]))
            legend: Out
        unit: bytesIec
        min: 0
      - title: Request time, p99
        description: On the slowest broker. A fetch includes the time that it waits for messages.
        type: lineChart
        promql: max by (request) (kafka_network_requestmetrics_totaltimems{$(match), quantile="0.99", request=~"Produce|FetchConsumer|FetchFollower"})
        unit: milliseconds
        min: 0
      - title: Failed requests
        type: lineChart
        queries:
          - promql: sum(rate(kafka_server_brokertopicmetrics_failedproducerequests_total{$(match), topic=""}[${__rate_interval}]))
            legend: Produce
          - promql: sum(rate(kafka_server_brokertopicmetrics_failedfetchrequests_total{$(match), topic=""}[${__rate_interval}]))
            legend: Fetch
        customUnit: req/s
        min: 0
      - title: ISR changes
        description: Replicas that fall out of sync, and that catch up again.
        type: lineChart
        queries:
          - promql: sum(rate(kafka_server_replicamanager_isrshrinks_total{$(match)}[${__rate_interval}]))
            legend: Shrinks
          - promql: sum(rate(kafka_server_replicamanager_isrexpands_total{$(match)}[${__rate_interval}]))
            legend: Expands
        customUnit: /s
        min: 0
      - title: Request handlers busy
        type: lineChart
        promql: clamp_min(1 - min by ($(by)) (kafka_server_kafkarequesthandlerpool_requesthandleravgidle_percent{$(match)}), 0)
        unit: ratio
        min: 0
      - title: Network threads busy
        type: lineChart
        promql: 1 - min by ($(by)) (kafka_network_socketserver_networkprocessoravgidlepercent{$(match)})
        unit: ratio
        min: 0
      - title: Request queue
        type: lineChart
        promql: max by ($(by)) (kafka_network_requestchannel_requestqueuesize{$(match)})
        decimals: 0
        min: 0
      - title: Log size
        type: lineChart
        promql: sum by ($(by)) (kafka_log_log_size{$(match)})
        unit: bytesIec
        min: 0
      - title: Leaders by broker
        type: lineChart
        promql: max by ($(by)) (kafka_server_replicamanager_leadercount{$(match)})
        decimals: 0
        min: 0
