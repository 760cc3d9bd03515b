description: Rate, errors and latency of an HTTP server.
params:
  match: { default: {}, description: Labels that pick the service. }
  requests: http_requests_total
  duration:
    { default: http_request_duration_seconds, description: 'The histogram, without _bucket.' }
  status: status
  route: route
  unit: seconds
  probes:
    description: Labels that leave health checks out. Give {} to count them.
    default:
      $(route):
        not:
          regex: (GET )?/(-/)?(health[yz]?|healthcheck|readyz?|livez|(health/)?(live|readi)ness|health/(live|ready)|ping|metrics|actuator(/.*)?)
sections:
  - use: errors
    with:
      {
        metric: $(requests),
        match: $(match),
        probes: $(probes),
        by: $(route),
        failed: { $(status): { regex: 5.. } },
      }
  - use: latency
    with: { metric: $(duration), match: $(match), probes: $(probes), by: $(route), unit: $(unit) }
  - use: traffic
    with: { metric: $(requests), match: $(match), probes: $(probes), by: $(route) }
