recipe: ingress-nginx
tests:
  - name: Healthy, and no 5xx has ever been counted
    series:
      'nginx_ingress_controller_nginx_process_num_procs': 5x60
      'nginx_ingress_controller_requests{ingress="shop", status="200"}': 0+600x60
      'nginx_ingress_controller_request_duration_seconds_bucket{ingress="shop", le="0.1"}': 0+600x60
      'nginx_ingress_controller_request_duration_seconds_bucket{ingress="shop", le="+Inf"}': 0+600x60
      'nginx_ingress_controller_config_last_reload_successful': 1x60
    expect:
      Up: { value: 1.00, color: green }
      Success rate: { value: 100.0, color: green }
      Request rate: { value: 10.0 }
      p95 latency: { value: 0.095 }
      Last reload: { text: OK, color: green }
      5xx by ingress: { series: { shop: 0.0 } }
  - name: One ingress fails, a reload failed, and a certificate has three days left
    series:
      'nginx_ingress_controller_requests{ingress="shop", status="200"}': 0+540x60
      'nginx_ingress_controller_requests{ingress="pay", status="502"}': 0+60x60
      'nginx_ingress_controller_config_last_reload_successful': 1x57 0x2
      'nginx_ingress_controller_ssl_expire_time_seconds{host="shop"}': 1767484800x60
    expect:
      Success rate: { value: 90.0, color: red }
      5xx by ingress: { series: { shop: 0.0, pay: 100.0 } }
      Last reload: { text: Failed, color: red }
      First certificate expires in: { value: 3.0, color: red }
  - name: It goes silent
    series:
      'nginx_ingress_controller_nginx_process_num_procs': 5x50 _x10
    expect:
      Up: { value: 0, color: red }
      Success rate: { empty: true }
