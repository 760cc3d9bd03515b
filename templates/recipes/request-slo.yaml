description: An availability SLO on a counter of requests.
params:
  metric: { description: A counter of requests. }
  succeeded:
    { description: 'Labels that pick the good ones, such as { status: { not: { regex: 5.. } } }.' }
  match: { default: {}, description: Labels that pick the service. }
  probes: { default: {}, description: Labels that leave health checks out. }
  target: { type: objective, default: 99.9, description: 'In percent, below 100.' }
scaffold:
  like: errors
  rank: 80
  topic: errors
  with:
    succeeded: { opposite: failed }
    target: { target: success, required: true }
sections:
  - use: slo-events
    with:
      good: $(metric){$(match), $(probes), $(succeeded)}
      total: $(metric){$(match), $(probes)}
      target: $(target)
