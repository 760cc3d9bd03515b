description: What OpenTelemetry reports of Node.js and prom-client does not. For the rest, add nodejs.
params:
  match: {}
  by: { default: service_instance_id, description: The label that tells replicas apart. }
scaffold:
  when: [&time nodejs_eventloop_time(_s|_seconds)?_total]
  rank: 70
  topic: saturation
  spellings:
    nodejs_eventloop_time_seconds_total: *time
  with:
    by: { anchor: replica, otherwise: [] }
sections:
  - name: Resources
    widgets:
      - title: Event loop busy
        key: nodejs-busy
        description: The share of time that the event loop works. Near 100%, the program can take no more.
        type: lineChart
        promql: max by ($(by)) (rate(nodejs_eventloop_time_seconds_total{$(match), nodejs_eventloop_state="active"}[${__rate_interval}]))
        unit: ratio
        min: 0
