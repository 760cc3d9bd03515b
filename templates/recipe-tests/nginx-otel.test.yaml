recipe: nginx-otel
tests:
  - name: Healthy
    series:
      'nginx_requests_total': 0+600x60
      'nginx_connections_current{state="active"}': 12x60
      'nginx_connections_accepted_total': 0+120x60
      'nginx_connections_handled_total': 0+120x60
    expect:
      Up: { value: 1.00, color: green }
      Request rate: { value: 10.0 }
      Open connections: { value: 12 }
      Dropped connections: { value: 0, color: green }
      New connections per request: { value: 0.20 }
      Restarts: { value: 0 }
  - name: It restarted, and runs out of connections
    series:
      'nginx_requests_total': 0+600x56 0+600x3
      'nginx_connections_accepted_total': 0+120x60
      'nginx_connections_handled_total': 0+90x60
    expect:
      Dropped connections: { value: 150, color: red }
      New connections per second: { series: { accepted: 2.0, handled: 1.5, dropped: 0.5 } }
      Restarts: { value: 1 }
  - name: One replica of two goes silent
    series:
      'nginx_connections_current{host_name="a", state="active"}': 1x60
      'nginx_connections_current{host_name="b", state="active"}': 1x50
    expect:
      Up: { value: 0.50, color: red }
  - name: It has only just started
    series:
      'nginx_connections_current{state="active"}': 1x5
    expect:
      Up: { value: 1.00, color: green }
  - name: It goes silent
    series:
      'nginx_connections_current{state="active"}': 1x50 _x10
    expect:
      Up: { value: 0, color: red }
