recipe: kubernetes-otel
tests:
  - name: A pod runs within its limits
    series:
      'k8s_container_restarts__restart_{k8s_pod_name="a"}': 4x90
      'k8s_container_ready{k8s_pod_name="a"}': 1x90
      'k8s_pod_cpu_time_seconds_total{k8s_pod_name="a"}': 0+30x90
      'k8s_container_cpu_limit__cpu_{k8s_pod_name="a", k8s_container_name="app"}': 2x90
      'k8s_pod_memory_working_set_By{k8s_pod_name="a"}': 410x90
      'container_memory_working_set_By{k8s_pod_name="a", k8s_container_name="app"}': 400x90
      'k8s_container_memory_limit_By{k8s_pod_name="a", k8s_container_name="app"}': 1000x90
      'k8s_pod_network_io_By_total{k8s_pod_name="a", direction="receive"}': 0+6000x90
    expect:
      Restarts: { value: 0, color: green }
      Memory of limit: { value: 40.0, color: green }
      CPU: { series: { a: 0.50, limit: 2 } }
      Memory: { series: { a: 410, limit: 1000 } }
      Containers not ready: { value: 0 }
      Network traffic per second: { value: 100 }
  - name: One pod crashes, while the count of another is reset
    series:
      'k8s_container_restarts__restart_{k8s_pod_name="a"}': 0x80 1x2 2x2 3x3
      'k8s_container_restarts__restart_{k8s_pod_name="b"}': 9x85 0x4
      'k8s_container_ready{k8s_pod_name="a"}': 1x80 0x9
      'container_memory_working_set_By{k8s_pod_name="a", k8s_container_name="app"}': 980x90
      'k8s_container_memory_limit_By{k8s_pod_name="a", k8s_container_name="app"}': 1000x90
    expect:
      Restarts: { value: 3, color: red }
      Restarts by pod: { series: { a: 3, b: 0 } }
      Memory of limit: { value: 98.0, color: red }
      Containers not ready: { series: { a: 1 } }
