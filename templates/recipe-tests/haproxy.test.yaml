recipe: haproxy
with: { scrapes: up }
tests:
  - name: Healthy, with a server in maintenance
    series:
      'up{instance="a"}': 1x60
      'haproxy_frontend_limit_sessions{proxy="web"}': 200x60
      'haproxy_frontend_current_sessions{proxy="web"}': 20x60
      'haproxy_frontend_http_requests_total{proxy="web"}': 0+600x60
      'haproxy_frontend_http_requests_total{proxy="stats"}': 0+60x60
      'haproxy_frontend_http_responses_total{proxy="web", code="2xx"}': 0+600x60
      'haproxy_frontend_http_responses_total{proxy="web", code="5xx"}': 0x60
      'haproxy_backend_status{proxy="app", state="UP"}': 1x60
      'haproxy_backend_status{proxy="app", state="DOWN"}': 0x60
      'haproxy_server_status{proxy="app", server="one", state="UP"}': 0x60
      'haproxy_server_status{proxy="app", server="one", state="MAINT"}': 1x60
      'haproxy_server_status{proxy="app", server="one", state="DOWN"}': 0x60
      'haproxy_backend_current_queue{proxy="app"}': 0x60
    expect:
      Up: { value: 1.00, color: green }
      Success rate: { value: 100.0, color: green }
      Request rate: { value: 10.0 }
      Backends down: { value: 0, color: green }
      Servers down: { value: 0, color: green }
      Fullest frontend: { value: 10.0, color: green }
      Queued requests: { value: 0, color: green }
  - name: A backend lost its server ten minutes ago, and scrapes do not soften it
    series:
      'haproxy_frontend_limit_sessions{proxy="web"}': 200x60
      'haproxy_frontend_current_sessions{proxy="web"}': 196x60
      'haproxy_frontend_http_responses_total{proxy="web", code="2xx"}': 0+450x60
      'haproxy_frontend_http_responses_total{proxy="web", code="5xx"}': 0x49 0+150x10
      'haproxy_frontend_http_responses_total{proxy="stats", code="2xx"}': 0+600x60
      'haproxy_backend_http_responses_total{proxy="app", code="2xx"}': 0+60x60
      'haproxy_backend_http_responses_total{proxy="app", code="5xx"}': 0+60x60
      'haproxy_backend_status{proxy="app", state="UP"}': 1x49 0x10
      'haproxy_backend_status{proxy="app", state="DOWN"}': 0x49 1x10
      'haproxy_server_status{proxy="app", server="one", state="UP"}': 1x49 0x10
      'haproxy_server_status{proxy="app", server="one", state="DOWN"}': 0x49 1x10
      'haproxy_backend_response_time_average_seconds{proxy="app"}': 2.5x60
      'haproxy_backend_connection_errors_total{proxy="app"}': 0+120x60
      'haproxy_server_check_failures_total{proxy="app", server="two"}': 0+6x60
      'haproxy_backend_retry_warnings_total{proxy="app"}': 0+180x60
      'haproxy_backend_current_queue{proxy="app"}': 150x60
    expect:
      Success rate: { value: 75.0, color: red }
      Backends down: { value: 1, color: red }
      Servers down: { value: 1, color: red }
      Slowest backend: { value: 2.5 }
      Fullest frontend: { value: 98.0, color: red }
      Queued requests: { value: 150, color: red }
      5xx by backend: { series: { app: 50.0 } }
      Failed health checks per second: { value: 0.10 }
      Server health: { value: 0 }
      Backend errors per second: { series: { app connection: 2.0 } }
      Retries per second: { series: { app retries: 3.0 } }
  - name: No traffic is no success rate
    series:
      'haproxy_frontend_http_responses_total{proxy="web", code="2xx"}': 5x60
    expect:
      Success rate: { empty: true }
  - name: One replica of two is dead
    series:
      'up{instance="a"}': 1x60
      'up{instance="b"}': 1x57 0x2
      'haproxy_frontend_limit_sessions{instance="a", proxy="web"}': 200x60
    expect:
      Up: { value: 0.50, color: red }
  - name: It goes silent
    series:
      'up{instance="a"}': 1x50 _x10
      'haproxy_frontend_limit_sessions{instance="a", proxy="web"}': 200x50
    expect:
      Up: { value: 0, color: red }
