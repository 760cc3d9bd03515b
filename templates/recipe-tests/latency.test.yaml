recipe: latency
with: { metric: took, by: route }
tests:
  - name: Every request takes under 100 ms
    series:
      'took_bucket{route="/pay", le="0.1"}': 0+100x90
      'took_bucket{route="/pay", le="4.1"}': 0+100x90
      'took_bucket{route="/pay", le="+Inf"}': 0+100x90
    expect:
      Latency p95: { value: 0.095, color: green }
      Latency: { series: { p50: 0.050, p99: 0.099 } }
  - name: Every request has been slow for ten minutes
    series:
      'took_bucket{route="/pay", le="0.1"}': 0+100x80 8000x9
      'took_bucket{route="/pay", le="4.1"}': 0+100x90
      'took_bucket{route="/pay", le="+Inf"}': 0+100x90
    expect:
      Latency p95: { value: 3.90, color: red }
      Slowest 5%: { series: { /pay: 3.90 } }
  - name: No traffic is not quick
    series:
      'took_bucket{route="/pay", le="0.1"}': 100x90
      'took_bucket{route="/pay", le="4.1"}': 100x90
      'took_bucket{route="/pay", le="+Inf"}': 100x90
    expect:
      Latency p95: { empty: true }
