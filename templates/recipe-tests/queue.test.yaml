recipe: queue
with: { metric: queue_depth, by: queue }
tests:
  - name: Consumers keep up
    series:
      'queue_depth{queue="mail"}': 2x90
    expect:
      Queue depth: { series: { mail: 2 } }
  - name: One queue is stuck
    series:
      'queue_depth{queue="mail"}': 2x90
      'queue_depth{queue="orders"}': 0x70 900x19
    expect:
      Queue depth: { series: { mail: 2, orders: 900 } }
