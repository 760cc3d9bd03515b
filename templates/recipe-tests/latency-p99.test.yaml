recipe: latency-p99
with: { metric: took }
tests:
  - name: Every request takes under 100 ms
    series:
      'took_bucket{route="/pay", le="0.1"}': 0+100x90
      'took_bucket{route="/pay", le="4.1"}': 0+100x90
      'took_bucket{route="/pay", le="+Inf"}': 0+100x90
    expect:
      Latency p99: { value: 0.099, color: green }
  - name: Two requests in a hundred are slow
    series:
      'took_bucket{route="/pay", le="0.1"}': 0+98x90
      'took_bucket{route="/pay", le="4.1"}': 0+100x90
      'took_bucket{route="/pay", le="+Inf"}': 0+100x90
    expect:
      Latency p99: { value: 2.10, color: red }
