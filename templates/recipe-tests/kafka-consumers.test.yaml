recipe: kafka-consumers
tests:
  - name: One group keeps up, and one has nothing to read
    series:
      'kafka_consumergroup_lag{consumergroup="billing", topic="orders", partition="0"}': 20x60
      'kafka_consumergroup_current_offset{consumergroup="billing", topic="orders", partition="0"}': 0+600x60
      'kafka_consumergroup_lag{consumergroup="billing", topic="orders", partition="1"}': -1x60
      'kafka_consumergroup_current_offset{consumergroup="billing", topic="orders", partition="1"}': -1x60
      'kafka_consumergroup_lag{consumergroup="audit", topic="orders", partition="0"}': 0x60
      'kafka_consumergroup_current_offset{consumergroup="audit", topic="orders", partition="0"}': 500x60
      'kafka_consumergroup_members{consumergroup="billing"}': 2x60
    expect:
      Stuck consumer groups: { value: 0, color: green }
      Largest lag: { value: 20 }
      Messages consumed: { series: { billing orders: 10.0, audit orders: 0.0 } }
      Group members: { series: { billing: 2 } }
  - name: One partition of a small group is stuck, beside a large group that moves
    series:
      'kafka_consumergroup_lag{consumergroup="billing", topic="orders", partition="0"}': 9000x60
      'kafka_consumergroup_current_offset{consumergroup="billing", topic="orders", partition="0"}': 0+600x60
      'kafka_consumergroup_lag{consumergroup="audit", topic="orders", partition="0"}': 0x60
      'kafka_consumergroup_current_offset{consumergroup="audit", topic="orders", partition="0"}': 0+60x60
      'kafka_consumergroup_lag{consumergroup="audit", topic="orders", partition="1"}': 0x50 20+20x4 100x4
      'kafka_consumergroup_current_offset{consumergroup="audit", topic="orders", partition="1"}': 0+10x50 500x9
    expect:
      Stuck consumer groups: { value: 1, color: red }
      Lag by consumer group: { series: { billing orders: 9000, audit orders: 100 } }
      Stuck partitions: { series: { billing orders: 0, audit orders: 1 } }
  - name: A group has read everything but the marker of a transaction
    series:
      'kafka_consumergroup_lag{consumergroup="billing", topic="orders", partition="0"}': 1x60
      'kafka_consumergroup_current_offset{consumergroup="billing", topic="orders", partition="0"}': 500x60
    expect:
      Stuck consumer groups: { value: 0, color: green }
  - name: Two exporters report the same group
    series:
      'kafka_consumergroup_lag{consumergroup="billing", topic="orders", partition="0", instance="a"}': 20x60
      'kafka_consumergroup_current_offset{consumergroup="billing", topic="orders", partition="0", instance="a"}': 0+600x60
      'kafka_consumergroup_lag{consumergroup="billing", topic="orders", partition="0", instance="b"}': 20x60
      'kafka_consumergroup_current_offset{consumergroup="billing", topic="orders", partition="0", instance="b"}': 0+600x60
    expect:
      Largest lag: { value: 20 }
  - name: The exporter goes silent
    series:
      'kafka_consumergroup_lag{consumergroup="billing", topic="orders", partition="0"}': 20x54
      'kafka_consumergroup_current_offset{consumergroup="billing", topic="orders", partition="0"}': 0+600x54
      'clock': 1x60
    expect:
      Stuck consumer groups: { empty: true }
