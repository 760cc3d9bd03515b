recipe: haproxy-otel
tests:
  - name: A request counts once, though three rows report it
    series:
      'haproxy_sessions_count{haproxy_proxy_name="web", haproxy_service_name="FRONTEND"}': 4x60
      'haproxy_requests_total{haproxy_proxy_name="web", haproxy_service_name="FRONTEND", status_code="2xx"}': 0+600x60
      'haproxy_requests_total{haproxy_proxy_name="app", haproxy_service_name="BACKEND", status_code="2xx"}': 0+600x60
      'haproxy_requests_total{haproxy_proxy_name="app", haproxy_service_name="one", status_code="2xx"}': 0+600x60
    expect:
      Up: { value: 1.00, color: green }
      Success rate: { value: 100.0, color: green }
      Request rate: { value: 10.0 }
      Requests by server: { value: 10.0 }
  - name: A backend fails and queues
    series:
      'haproxy_requests_total{haproxy_proxy_name="web", haproxy_service_name="FRONTEND", status_code="2xx"}': 0+540x60
      'haproxy_requests_total{haproxy_proxy_name="web", haproxy_service_name="FRONTEND", status_code="5xx"}': 0+60x60
      'haproxy_requests_total{haproxy_proxy_name="app", haproxy_service_name="BACKEND", status_code="2xx"}': 0+240x60
      'haproxy_requests_total{haproxy_proxy_name="app", haproxy_service_name="BACKEND", status_code="5xx"}': 0+60x60
      'haproxy_requests_queued_total{haproxy_proxy_name="app", haproxy_service_name="BACKEND"}': 120x60
    expect:
      Success rate: { value: 90.0, color: red }
      5xx by backend: { series: { app: 20.0 } }
      Queued requests: { value: 120, color: red }
  - name: It goes silent
    series:
      'haproxy_sessions_count{haproxy_proxy_name="web", haproxy_service_name="FRONTEND"}': 4x50 _x10
    expect:
      Up: { value: 0, color: red }
