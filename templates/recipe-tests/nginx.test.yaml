recipe: nginx
with: { scrapes: up }
tests:
  - name: Healthy
    series:
      'nginx_up': 1x60
      'nginx_http_requests_total': 0+600x60
      'nginx_connections_active': 12x60
      'nginx_connections_accepted': 0+120x60
      'nginx_connections_handled': 0+120x60
    expect:
      Up: { value: 1.00, color: green }
      Request rate: { value: 10.0 }
      Open connections: { value: 12 }
      Dropped connections: { value: 0, color: green }
      New connections per request: { value: 0.20 }
      Restarts: { value: 0 }
  - name: It restarted, and runs out of connections
    series:
      'nginx_http_requests_total': 0+600x56 0+600x3
      'nginx_connections_accepted': 0+120x60
      'nginx_connections_handled': 0+90x60
    expect:
      Dropped connections: { value: 150, color: red }
      New connections per second: { series: { accepted: 2.0, handled: 1.5, dropped: 0.5 } }
      Restarts: { value: 1 }
  - name: nginx is dead and its exporter lives
    series:
      'up': 1x60
      'nginx_up': 1x57 0x2
    expect:
      Up: { value: 0, color: red }
  - name: One exporter of two does not answer
    series:
      'up{instance="a"}': 1x60
      'nginx_up{instance="a"}': 1x60
      'up{instance="b"}': 0x60
    expect:
      Up: { value: 0.50, color: red }
  - name: It goes silent
    series:
      'nginx_up': 1x50 _x10
    expect:
      Up: { value: 0, color: red }
