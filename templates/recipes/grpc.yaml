description: Rate, errors and latency of a gRPC server. Only the codes that blame the server count as failures.
params:
  match: { default: {}, description: Labels that pick the service. }
  requests: grpc_server_handled_total
  duration:
    { default: grpc_server_handling_seconds, description: 'The histogram, without _bucket.' }
  status: grpc_code
  method: grpc_method
  unit: seconds
  probes:
    description: Labels that leave health checks out. Give {} to count them.
    default:
      grpc_service: { not: grpc.health.v1.Health }
sections:
  - use: errors
    with:
      metric: $(requests)
      match: $(match)
      probes: $(probes)
      by: $(method)
      failed:
        { $(status): [Unknown, DeadlineExceeded, Unimplemented, Internal, Unavailable, DataLoss] }
  - use: latency
    with: { metric: $(duration), match: $(match), probes: $(probes), by: $(method), unit: $(unit) }
  - use: traffic
    with: { metric: $(requests), match: $(match), probes: $(probes), by: $(method) }
