recipe: kubernetes
with: { match: { namespace: shop } }
tests:
  - name: The pod's total and its pause container are not counted twice
    series:
      'container_cpu_usage_seconds_total{namespace="shop", pod="a", container="app"}': 0+24x90
      'container_cpu_usage_seconds_total{namespace="shop", pod="a", container="proxy"}': 0+6x90
      'container_cpu_usage_seconds_total{namespace="shop", pod="a", container="POD"}': 0+3x90
      'container_cpu_usage_seconds_total{namespace="shop", pod="a"}': 0+33x90
      'container_memory_working_set_bytes{namespace="shop", pod="a", container="app"}': 400x90
      'container_memory_working_set_bytes{namespace="shop", pod="a", container="proxy"}': 100x90
      'container_memory_working_set_bytes{namespace="shop", pod="a"}': 510x90
      'kube_pod_container_resource_requests{namespace="shop", pod="a", container="app", resource="cpu"}': 0.25x90
      'kube_pod_container_resource_limits{namespace="shop", pod="a", container="app", resource="cpu"}': 2x90
      'kube_pod_container_resource_limits{namespace="shop", pod="a", container="app", resource="memory"}': 1000x90
      'kube_pod_container_resource_limits{namespace="shop", pod="a", container="proxy", resource="memory"}': 0x90
      'kube_pod_container_status_restarts_total{namespace="shop", pod="a", container="app"}': 7x90
    expect:
      Restarts: { value: 0, color: green }
      OOM kills: { value: 0, color: green }
      Memory of limit: { value: 40.0, color: green }
      CPU: { series: { a: 0.50, request: 0.25, limit: 2 } }
      Memory: { series: { a: 500, limit: 1000 } }
      Waiting containers: { value: 0 }
  - name: One pod runs out of memory again and again, and another did so long ago
    series:
      'kube_pod_container_status_restarts_total{namespace="shop", pod="a", container="app"}': 0x80 1x2 2x2 3x3
      'kube_pod_container_status_restarts_total{namespace="shop", pod="b", container="app"}': 1x90
      'kube_pod_container_status_last_terminated_reason{namespace="shop", pod="a", container="app", reason="OOMKilled"}': _x81 1x9
      'kube_pod_container_status_last_terminated_reason{namespace="shop", pod="b", container="app", reason="OOMKilled"}': 1x90
      'kube_pod_container_status_waiting_reason{namespace="shop", pod="a", container="app", reason="CrashLoopBackOff"}': _x88 1x2
      'container_memory_working_set_bytes{namespace="shop", pod="a", container="app"}': 980x90
      'container_memory_working_set_bytes{namespace="shop", pod="b", container="app"}': 100x90
      'kube_pod_container_resource_limits{namespace="shop", pod="a", container="app", resource="memory"}': 1000x90
      'kube_pod_container_resource_limits{namespace="shop", pod="b", container="app", resource="memory"}': 1000x90
    expect:
      Restarts: { value: 3, color: red }
      OOM kills: { value: 1, color: red }
      Memory of limit: { value: 98.0, color: red }
      Waiting containers: { series: { CrashLoopBackOff: 1 } }
      Restarts by pod: { series: { a: 3, b: 0 } }
  - name: A container is throttled
    series:
      'container_cpu_cfs_periods_total{namespace="shop", pod="a", container="app"}': 0+600x90
      'container_cpu_cfs_throttled_periods_total{namespace="shop", pod="a", container="app"}': 0+240x90
    expect:
      CPU throttling: { value: 40.0 }
  - name: A pod that reports no containers shows its total
    series:
      'container_memory_working_set_bytes{namespace="shop", pod="a"}': 510x90
    expect:
      Memory: { series: { a: 510 } }
  - name: Silence is not shown as no restarts
    series:
      'kube_pod_container_status_restarts_total{namespace="shop", pod="a", container="app"}': 0x60
      other: 1x90
    expect:
      Restarts: { empty: true }
      OOM kills: { empty: true }
