recipe: nodejs-otel
tests:
  - name: Idle time does not count as busy
    series:
      'nodejs_eventloop_time_seconds_total{service_instance_id="a", nodejs_eventloop_state="active"}': 0+15x90
      'nodejs_eventloop_time_seconds_total{service_instance_id="a", nodejs_eventloop_state="idle"}': 0+45x90
    expect:
      Event loop busy: { value: 0.25 }
  - name: One replica never rests
    series:
      'nodejs_eventloop_time_seconds_total{service_instance_id="a", nodejs_eventloop_state="active"}': 0+6x90
      'nodejs_eventloop_time_seconds_total{service_instance_id="b", nodejs_eventloop_state="active"}': 0+60x90
    expect:
      Event loop busy: { series: { a: 0.10, b: 1.00 } }
