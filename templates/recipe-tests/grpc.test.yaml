recipe: grpc
tests:
  - name: The caller's mistakes are no failures
    series:
      'grpc_server_handled_total{grpc_service="shop.Cart", grpc_method="Get", grpc_code="OK"}': 0+540x90
      'grpc_server_handled_total{grpc_service="shop.Cart", grpc_method="Get", grpc_code="NotFound"}': 0+60x90
    expect:
      Success rate: { value: 100.0, color: green }
      Request rate: { value: 10.0 }
  - name: Health checks pass while half of the calls fail
    series:
      'grpc_server_handled_total{grpc_service="shop.Cart", grpc_method="Get", grpc_code="OK"}': 0+60x90
      'grpc_server_handled_total{grpc_service="shop.Cart", grpc_method="Get", grpc_code="Unavailable"}': 0+60x90
      'grpc_server_handled_total{grpc_service="grpc.health.v1.Health", grpc_method="Check", grpc_code="OK"}': 0+6000x90
    expect:
      Success rate: { value: 50.0, color: red }
      Error rate: { series: { Get: 50.0 }, count: 1 }
