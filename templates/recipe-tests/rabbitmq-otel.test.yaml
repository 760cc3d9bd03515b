recipe: rabbitmq-otel
tests:
  - name: A healthy queue
    series:
      'rabbitmq_message_current{rabbitmq_queue_name="orders", state="ready"}': 3x60
      'rabbitmq_message_current{rabbitmq_queue_name="orders", state="unacknowledged"}': 8x60
      'rabbitmq_consumer_count{rabbitmq_queue_name="orders"}': 2x60
      'rabbitmq_message_published_total{rabbitmq_queue_name="orders"}': 0+600x60
    expect:
      Up: { text: Up, color: green }
      Queues without consumers: { value: 0, color: green }
      Messages waiting: { value: 3 }
      Unacknowledged messages: { value: 8 }
      Message rates: { series: { Published: 10.0 } }
  - name: A queue loses its consumers
    series:
      'rabbitmq_message_current{rabbitmq_queue_name="orders", state="ready"}': 0x50 200+200x4 1000x4
      'rabbitmq_message_current{rabbitmq_queue_name="orders", state="unacknowledged"}': 0x60
      'rabbitmq_consumer_count{rabbitmq_queue_name="orders"}': 2x50 0x9
    expect:
      Queues without consumers: { value: 1, color: red }
      Ready messages: { value: 1000 }
  - name: It goes silent
    series:
      'rabbitmq_message_current{rabbitmq_queue_name="orders", state="ready"}': 3x54
      'rabbitmq_message_current{rabbitmq_queue_name="orders", state="unacknowledged"}': 8x54
      'rabbitmq_consumer_count{rabbitmq_queue_name="orders"}': 2x54
      'clock': 1x60
    expect:
      Up: { text: Down, color: red }
