recipe: database-limit
with: { metric: pool_in_use, limit: pool_max }
tests:
  - name: The pool has no limit
    series:
      'pool_in_use{instance="a"}': 2x90
      'pool_max{instance="a"}': 0x90
    expect:
      Database connections: { series: { In use: 2 }, count: 1 }
  - name: One instance has used up its pool
    series:
      'pool_in_use{instance="a"}': 1x90
      'pool_in_use{instance="b"}': 10x90
      'pool_max{instance="a"}': 10x90
      'pool_max{instance="b"}': 10x90
    expect:
      Database connections: { series: { In use: 10, Limit: 10 } }
