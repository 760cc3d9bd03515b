recipe: rabbitmq
with: { queue: queue, consumed: { queue: { not: { regex: .*dlq } } } }
tests:
  - name: A healthy cluster, with an empty queue that nobody reads
    series:
      'rabbitmq_process_resident_memory_bytes{instance="a"}': 100x60
      'rabbitmq_queue_messages_ready{queue="orders"}': 3x60
      'rabbitmq_queue_consumers{queue="orders"}': 2x60
      'rabbitmq_queue_messages_ready{queue="spare"}': 0x60
      'rabbitmq_queue_consumers{queue="spare"}': 0x60
      'rabbitmq_global_messages_received_total{protocol="amqp091"}': 0+600x60
      'rabbitmq_global_messages_acknowledged_total{protocol="amqp091"}': 0+540x60
    expect:
      Up: { value: 100, color: green }
      Queues without consumers: { value: 0, color: green }
      Messages waiting: { value: 3 }
      Message rates: { series: { Published: 10.0, Acknowledged: 9.0 } }
  - name: A node dies, and a queue loses its consumers
    series:
      'rabbitmq_process_resident_memory_bytes{instance="a"}': 100x60
      'rabbitmq_process_resident_memory_bytes{instance="b"}': 100x50
      'rabbitmq_unreachable_cluster_peers_count{instance="a"}': 0x50 1x9
      'rabbitmq_queue_messages_ready{queue="orders"}': 0x50 200+200x4 1000x4
      'rabbitmq_queue_consumers{queue="orders"}': 2x50 0x9
      'rabbitmq_queue_messages_ready{queue="mail"}': 5x60
      'rabbitmq_queue_consumers{queue="mail"}': 1x60
      'rabbitmq_global_messages_redelivered_total': 0+120x60
    expect:
      Up: { value: 50, color: red }
      Unreachable peers: { value: 1, color: red }
      Queues without consumers: { value: 1, color: red }
      Ready messages: { series: { orders: 1000, mail: 5 } }
      Messages in trouble: { series: { Redelivered: 2.0 } }
  - name: Nobody reads a dead-letter queue
    series:
      'rabbitmq_queue_messages_ready{queue="orders.dlq"}': 7x60
      'rabbitmq_queue_consumers{queue="orders.dlq"}': 0x60
    expect:
      Queues without consumers: { value: 0, color: green }
      Ready messages: { series: { orders.dlq: 7 } }
  - name: It goes silent
    series:
      'rabbitmq_process_resident_memory_bytes{instance="a"}': 100x54
      'clock': 1x60
    expect:
      Up: { value: 0, color: red }
      Queues without consumers: { empty: true }
