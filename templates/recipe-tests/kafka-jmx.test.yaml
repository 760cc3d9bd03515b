recipe: kafka-jmx
tests:
  - name: Healthy brokers, which report each topic and their total
    series:
      'kafka_server_replicamanager_underreplicatedpartitions{instance="a"}': 0x60
      'kafka_server_replicamanager_underreplicatedpartitions{instance="b"}': 0x60
      'kafka_controller_kafkacontroller_activecontrollercount{instance="a"}': 1x60
      'kafka_controller_kafkacontroller_activecontrollercount{instance="b"}': 0x60
      'kafka_server_brokertopicmetrics_messagesin_total{instance="a"}': 0+600x60
      'kafka_server_brokertopicmetrics_messagesin_total{instance="a", topic="orders"}': 0+600x60
      'kafka_server_brokertopicmetrics_bytesin_total{instance="a"}': 0+6000x60
      'kafka_server_brokertopicmetrics_bytesin_total{instance="a", topic="orders"}': 0+6000x60
      'kafka_network_requestmetrics_totaltimems{instance="a", request="Produce", quantile="0.99"}': 12x60
      'kafka_network_requestmetrics_totaltimems{instance="b", request="Produce", quantile="0.99"}': 30x60
      'kafka_server_kafkarequesthandlerpool_requesthandleravgidle_percent{instance="a"}': 0.9x60
    expect:
      Up: { value: 100, color: green }
      Active controllers: { value: 1, color: green }
      Under-replicated partitions: { value: 0, color: green }
      Messages in: { series: { orders: 10.0 }, count: 1 }
      Bytes per second: { series: { In: 100.0 } }
      Request time, p99: { series: { Produce: 30 } }
      Request handlers busy: { value: 0.10 }
  - name: A broker dies
    series:
      'kafka_server_replicamanager_underreplicatedpartitions{instance="a"}': 0x50 7x9
      'kafka_server_replicamanager_underreplicatedpartitions{instance="b"}': 0x50
      'kafka_controller_kafkacontroller_offlinepartitionscount{instance="a"}': 0x50 2x9
      'kafka_server_replicamanager_underminisrpartitioncount{instance="a"}': 0x50 5x9
    expect:
      Up: { value: 50, color: red }
      Offline partitions: { value: 2, color: red }
      Under-replicated partitions: { value: 7, color: red }
      Partitions under minimum ISR: { value: 5, color: red }
  - name: Two brokers both think that they are the controller
    series:
      'kafka_controller_kafkacontroller_activecontrollercount{instance="a"}': 1x60
      'kafka_controller_kafkacontroller_activecontrollercount{instance="b"}': 1x60
    expect:
      Active controllers: { value: 2, color: red }
  - name: They go silent
    series:
      'kafka_server_replicamanager_underreplicatedpartitions{instance="a"}': 0x54
      'clock': 1x60
    expect:
      Up: { value: 0, color: red }
