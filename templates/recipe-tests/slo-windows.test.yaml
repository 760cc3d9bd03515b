recipe: slo-windows
with: { query: max(lag_seconds), threshold: 2, target: 90, period: 1h }
tests:
  - name: Every window is good
    series:
      lag_seconds: 1x90
    expect:
      Latency SLI, 1h: { value: 100.0, color: green }
  - name: Four bad minutes spoil one window of twelve
    series:
      lag_seconds: 1x60 9x3 1x25
    expect:
      Latency SLI, 1h: { value: 91.67, color: green }
      Latency budget left, 1h: { value: 16.67, color: yellow }
      Latency burn rate, 1h: { value: 0.83 }
  - name: A bad minute on the edge of a window counts once
    series:
      lag_seconds: 1x59 9 1x29
    expect:
      Latency SLI, 1h: { value: 91.67 }
  - name: It is always too slow
    series:
      lag_seconds: 9x90
    expect:
      Latency SLI, 1h: { value: 0.0, color: red }
