recipe: error-counter
with: { metric: requests_total, failures: request_errors_total }
tests:
  - name: Nothing has failed yet
    series:
      requests_total: 0+600x90
    expect:
      Success rate: { value: 100.0, color: green }
      Error rate: { value: 0.0 }
  - name: One request in ten fails
    series:
      requests_total: 0+600x90
      request_errors_total: 0+60x90
    expect:
      Success rate: { value: 90.0, color: red }
      Error rate: { value: 10.0 }
  - name: No traffic is not success
    series:
      requests_total: 600x90
      request_errors_total: 0x90
    expect:
      Success rate: { empty: true }
