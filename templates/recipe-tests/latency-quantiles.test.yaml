recipe: latency-quantiles
with: { metric: took, p95: { 0: green, 0.5: red }, p99: { 0: green, 1: red } }
tests:
  - name: Requests are quick
    series:
      'took{instance="a", quantile="0.95"}': 0.2x90
      'took{instance="a", quantile="0.99"}': 0.4x90
    expect:
      Latency p95: { value: 0.20, color: green }
      Latency p99: { value: 0.40, color: green }
  - name: One instance is slow
    series:
      'took{instance="a", quantile="0.99"}': 0.4x90
      'took{instance="b", quantile="0.99"}': 3x90
    expect:
      Latency p99: { value: 3.00, color: red }
      Latency by quantile: { series: { '0.99': 3.00 } }
