recipe: http
with: { route: handler }
tests:
  - name: A route that only looks like a probe counts
    series:
      'http_requests_total{handler="/healthcare/plans", status="200"}': 0+600x90
      'http_requests_total{handler="/healthcare/plans", status="404"}': 0+60x90
    expect:
      Success rate: { value: 100.0, color: green }
      Request rate: { value: 11.0 }
  - name: Probes pass while every real request fails slowly
    series:
      'http_requests_total{handler="/pay", status="503"}': 0+60x90
      'http_requests_total{handler="/healthz", status="200"}': 0+6000x90
      'http_requests_total{handler="/readyz", status="200"}': 0+600x90
      'http_requests_total{handler="/metrics", status="200"}': 0+600x90
      'http_requests_total{handler="/actuator/health", status="200"}': 0+600x90
      'http_request_duration_seconds_bucket{handler="/healthz", le="1"}': 0+6000x90
      'http_request_duration_seconds_bucket{handler="/healthz", le="3"}': 0+6000x90
      'http_request_duration_seconds_bucket{handler="/healthz", le="+Inf"}': 0+6000x90
      'http_request_duration_seconds_bucket{handler="/pay", le="1"}': 0x90
      'http_request_duration_seconds_bucket{handler="/pay", le="3"}': 0+60x90
      'http_request_duration_seconds_bucket{handler="/pay", le="+Inf"}': 0+60x90
    expect:
      Success rate: { value: 0.0, color: red }
      Latency p95: { value: 2.90, color: red }
      Request rate: { value: 1.0 }
