recipe: latency-mean
with: { metric: took, by: route }
tests:
  - name: Requests take 50 ms
    series:
      'took_count{route="/pay"}': 0+100x90
      'took_sum{route="/pay"}': 0+5x90
      'took_max{route="/pay"}': 0.2x90
    expect:
      Mean latency: { value: 0.050 }
      Slowest request: { series: { /pay: 0.20 } }
  - name: One route has taken 2 s for ten minutes
    series:
      'took_count{route="/pay"}': 0+100x90
      'took_sum{route="/pay"}': 0+5x80 600+200x9
      'took_count{route="/cart"}': 0+300x90
      'took_sum{route="/cart"}': 0+30x90
    expect:
      Mean latency: { value: 0.575 }
      Latency: { series: { /pay: 2.00, /cart: 0.10 } }
  - name: No traffic is not quick
    series:
      'took_count{route="/pay"}': 100x90
      'took_sum{route="/pay"}': 5x90
    expect:
      Mean latency: { empty: true }
