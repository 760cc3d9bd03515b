description: Rate, errors and latency of an HTTP server.
params:
  match: { default: {}, description: Labels that pick the service. }
  requests: http_requests_total
  duration:
    { default: http_request_duration_seconds, description: 'The histogram, without _bucket.' }
  status: status
  route: route
  unit: seconds
sections:
  - use: errors
    with:
      { metric: $(requests), match: $(match), by: $(route), failed: { $(status): { regex: 5.. } } }
  - use: latency
    with: { metric: $(duration), match: $(match), by: $(route), unit: $(unit) }
  - use: traffic
    with: { metric: $(requests), match: $(match), by: $(route) }
