recipe: envoy
tests:
  - name: Healthy, whatever the admin listener answers
    series:
      'envoy_server_live': 1x60
      'envoy_http_downstream_rq_total{envoy_http_conn_manager_prefix="web"}': 0+600x60
      'envoy_http_downstream_rq_total{envoy_http_conn_manager_prefix="admin"}': 0+60x60
      'envoy_http_downstream_rq_xx{envoy_http_conn_manager_prefix="web", envoy_response_code_class="2"}': 0+600x60
      'envoy_http_downstream_rq_xx{envoy_http_conn_manager_prefix="admin", envoy_response_code_class="5"}': 0+60x60
      'envoy_http_downstream_rq_time_bucket{envoy_http_conn_manager_prefix="web", le="100"}': 0+600x60
      'envoy_http_downstream_rq_time_bucket{envoy_http_conn_manager_prefix="web", le="+Inf"}': 0+600x60
      'envoy_cluster_membership_healthy{envoy_cluster_name="app"}': 4x60
      'envoy_cluster_membership_total{envoy_cluster_name="app"}': 4x60
      'envoy_cluster_membership_healthy{envoy_cluster_name="unused"}': 0x60
      'envoy_cluster_membership_total{envoy_cluster_name="unused"}': 0x60
      'envoy_cluster_circuit_breakers_default_cx_open{envoy_cluster_name="app"}': 0x60
      'envoy_cluster_circuit_breakers_default_rq_open{envoy_cluster_name="app"}': 0x60
      'envoy_cluster_circuit_breakers_default_rq_pending_open{envoy_cluster_name="app"}': 0x60
    expect:
      Up: { value: 1.00, color: green }
      Success rate: { value: 100.0, color: green }
      Request rate: { value: 10.0 }
      p95 latency: { value: 95.0 }
      Least healthy cluster: { value: 100, color: green }
      Open circuit breakers: { value: 0, color: green }
  - name: A cluster loses three hosts of four
    series:
      'envoy_http_downstream_rq_xx{envoy_http_conn_manager_prefix="web", envoy_response_code_class="2"}': 0+480x60
      'envoy_http_downstream_rq_xx{envoy_http_conn_manager_prefix="web", envoy_response_code_class="5"}': 0+120x60
      'envoy_cluster_upstream_rq_xx{envoy_cluster_name="app", envoy_response_code_class="2"}': 0+180x60
      'envoy_cluster_upstream_rq_xx{envoy_cluster_name="app", envoy_response_code_class="5"}': 0+60x60
      'envoy_cluster_upstream_rq_timeout{envoy_cluster_name="app"}': 0+30x60
      'envoy_cluster_membership_healthy{envoy_cluster_name="app"}': 4x57 1x2
      'envoy_cluster_membership_total{envoy_cluster_name="app"}': 4x60
      'envoy_server_days_until_first_cert_expiring': 3x60
      'envoy_listener_ssl_handshake': 0+60x60
      'envoy_cluster_circuit_breakers_default_cx_open{envoy_cluster_name="app"}': 0x60
      'envoy_cluster_circuit_breakers_default_rq_open{envoy_cluster_name="app"}': 0x60
      'envoy_cluster_circuit_breakers_default_rq_pending_open{envoy_cluster_name="app"}': 1x60
    expect:
      Success rate: { value: 80.0, color: red }
      Least healthy cluster: { value: 25, color: red }
      Open circuit breakers: { value: 1, color: red }
      First certificate expires in: { value: 3, color: red }
      5xx by cluster: { series: { app: 25.0 } }
      Upstream failures per second: { series: { app timeouts: 0.5 } }
  - name: One replica of two drains
    series:
      'envoy_server_live{instance="a"}': 1x60
      'envoy_server_live{instance="b"}': 1x57 0x2
    expect:
      Up: { value: 0.50, color: red }
  - name: It goes silent
    series:
      'envoy_server_live': 1x50 _x10
    expect:
      Up: { value: 0, color: red }
