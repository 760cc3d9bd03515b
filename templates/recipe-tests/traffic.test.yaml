recipe: traffic
with: { metric: requests_total, by: route, thresholds: { 0: red, 5: green } }
tests:
  - name: Steady traffic
    series:
      'requests_total{route="/pay"}': 0+600x90
      'requests_total{route="/cart"}': 0+120x90
    expect:
      Request rate: { value: 12.0, color: green }
      Traffic: { series: { /pay: 10.0, /cart: 2.0 } }
  - name: Traffic stopped ten minutes ago
    series:
      'requests_total{route="/pay"}': 0+600x80 48000x9
    expect:
      Request rate: { value: 0.0, color: red }
  - name: The service is silent
    series:
      'requests_total{route="/pay"}': 0+600x80
      clock: 1x90
    expect:
      Request rate: { value: 0.0, color: red }
