recipe: kafka
tests:
  - name: A healthy cluster
    series:
      'kafka_brokers': 3x60
      'kafka_topic_partition_replicas{topic="orders", partition="0"}': 3x60
      'kafka_topic_partition_in_sync_replica{topic="orders", partition="0"}': 3x60
      'kafka_topic_partition_leader{topic="orders", partition="0"}': 0x60
      'kafka_topic_partition_current_offset{topic="orders", partition="0"}': 1000+600x60
      'kafka_topic_partition_oldest_offset{topic="orders", partition="0"}': 0+600x60
      'kafka_topic_partition_replicas{topic="orders", partition="1"}': 3x60
      'kafka_topic_partition_in_sync_replica{topic="orders", partition="1"}': 3x60
      'kafka_topic_partition_leader{topic="orders", partition="1"}': 1x60
      'kafka_topic_partition_current_offset{topic="orders", partition="1"}': 1000+600x60
      'kafka_topic_partition_oldest_offset{topic="orders", partition="1"}': 0+600x60
      'kafka_topic_partition_current_offset{topic="__consumer_offsets", partition="0"}': 0+60x60
    expect:
      Up: { value: 100, color: green }
      Brokers: { value: 3 }
      Offline partitions: { value: 0, color: green }
      Under-replicated partitions: { value: 0, color: green }
      Messages in: { series: { orders: 20.0 }, count: 1 }
      Messages retained: { series: { orders: 2000 } }
  - name: A broker dies, and takes the only replica of a partition with it
    series:
      'kafka_brokers': 3x50 2x9
      'kafka_topic_partition_replicas{topic="orders", partition="0"}': 3x60
      'kafka_topic_partition_in_sync_replica{topic="orders", partition="0"}': 3x50 2x9
      'kafka_topic_partition_leader{topic="orders", partition="0"}': 1x60
      'kafka_topic_partition_leader_is_preferred{topic="orders", partition="0"}': 1x50 0x9
      'kafka_topic_partition_replicas{topic="orders", partition="1"}': 1x60
      'kafka_topic_partition_in_sync_replica{topic="orders", partition="1"}': 1x60
      'kafka_topic_partition_leader{topic="orders", partition="1"}': 2x50 stale
    expect:
      Up: { value: 67, color: red }
      Offline partitions: { value: 1, color: red }
      Under-replicated partitions: { value: 1, color: red }
      Under-replicated partitions by topic: { series: { orders: 1 } }
      Partitions off their preferred leader: { value: 1 }
  - name: It goes silent
    series:
      'kafka_brokers': 3x54
      'kafka_topic_partition_replicas{topic="orders", partition="0"}': 3x54
      'kafka_topic_partition_leader{topic="orders", partition="0"}': 1x54
      'clock': 1x60
    expect:
      Up: { value: 0, color: red }
      Offline partitions: { empty: true }
