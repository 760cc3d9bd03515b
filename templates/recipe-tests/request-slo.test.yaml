recipe: request-slo
with: { metric: requests_total, succeeded: { status: { not: { regex: 5.. } } }, target: 99 }
tests:
  - name: Nothing fails
    series:
      'requests_total{status="200"}': 0+600x90
    expect:
      Availability SLI, 28d: { value: 100.0, color: green }
      Availability burn rate, 1h: { value: 0.0 }
  - name: One request in ten fails
    series:
      'requests_total{status="200"}': 0+540x90
      'requests_total{status="500"}': 0+60x90
    expect:
      Availability SLI, 28d: { value: 90.0, color: red }
      Availability budget left, 28d: { value: -900, color: red }
      Availability burn rate, 1h: { value: 10.0 }
