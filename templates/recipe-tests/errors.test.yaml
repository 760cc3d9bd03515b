recipe: errors
with: { metric: requests_total, by: route, failed: { status: { regex: 5.. } } }
tests:
  - name: Nothing fails
    series:
      'requests_total{route="/pay", status="200"}': 0+600x90
    expect:
      Success rate: { value: 100.0, color: green }
      Error rate: { series: { /pay: 0.0 } }
  - name: One request in ten fails
    series:
      'requests_total{route="/pay", status="200"}': 0+540x90
      'requests_total{route="/pay", status="500"}': 0+60x90
    expect:
      Success rate: { value: 90.0, color: red }
      Error rate: { series: { /pay: 10.0 } }
  - name: Half have failed for ten minutes, after a good hour
    series:
      'requests_total{route="/pay", status="200"}': 0+600x80 48300+300x9
      'requests_total{route="/pay", status="5xx"}': 0x80 300+300x9
    expect:
      Success rate: { value: 50.0, color: red }
  - name: No traffic is not success
    series:
      'requests_total{route="/pay", status="200"}': 0+600x80 48000x9
    expect:
      Success rate: { empty: true }
  - name: Silence is not success
    series:
      'requests_total{route="/pay", status="200"}': 0+600x80
      clock: 1x90
    expect:
      Success rate: { empty: true }
