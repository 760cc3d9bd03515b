recipe: dead-letters
with: { metric: dlq_depth, by: queue }
tests:
  - name: The queue was emptied ten minutes ago
    series:
      'dlq_depth{queue="mail"}': 7x80 0x9
    expect:
      Dead letters now: { value: 0, color: green }
  - name: Messages wait in it
    series:
      'dlq_depth{queue="mail"}': 0x80 7x9
    expect:
      Dead letters now: { value: 7, color: red }
      Dead letters: { series: { mail: 7 } }
