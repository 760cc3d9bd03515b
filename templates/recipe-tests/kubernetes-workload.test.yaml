recipe: kubernetes-workload
with:
  match: { deployment: cart }
  pods: { pod: { regex: cart-.* } }
  autoscaler: { horizontalpodautoscaler: cart }
tests:
  - name: A rollout has one replica to spare
    series:
      'kube_deployment_spec_replicas{deployment="cart"}': 4x90
      'kube_deployment_status_replicas_available{deployment="cart"}': 5x90
      'container_network_receive_bytes_total{pod="cart-1"}': 0+6000x90
      'container_network_transmit_bytes_total{pod="cart-1"}': 0+600x90
    expect:
      Up: { value: 100, color: green }
      Missing replicas: { value: 0, color: green }
      Network traffic per second: { series: { in cart-1: 100, out cart-1: 10 } }
  - name: The autoscaler is at its maximum, and half of the pods find no node
    series:
      'kube_deployment_spec_replicas{deployment="cart"}': 2x87 4x2
      'kube_deployment_status_replicas_available{deployment="cart"}': 2x90
      'kube_horizontalpodautoscaler_status_current_replicas{horizontalpodautoscaler="cart"}': 4x90
      'kube_horizontalpodautoscaler_spec_max_replicas{horizontalpodautoscaler="cart"}': 4x90
      'kube_pod_status_phase{pod="cart-3", phase="Pending"}': 1x90
      'kube_pod_status_phase{pod="cart-4", phase="Pending"}': 1x90
      'kube_pod_status_phase{pod="search-1", phase="Pending"}': 1x90
    expect:
      Up: { value: 50, color: red }
      Missing replicas: { value: 2, color: red }
      Replicas: { series: { ready: 2, desired: 4 } }
      Autoscaling: { series: { current: 4, maximum: 4 } }
      Pods not running: { series: { Pending: 2 } }
  - name: It is scaled to zero
    series:
      'kube_deployment_spec_replicas{deployment="cart"}': 0x90
      'kube_deployment_status_replicas_available{deployment="cart"}': 0x90
    expect:
      Up: { value: 0, color: red }
  - name: It was deleted
    series:
      'kube_deployment_spec_replicas{deployment="cart"}': 4x83
      'kube_deployment_status_replicas_available{deployment="cart"}': 4x83
      other: 1x90
    expect:
      Up: { value: 0, color: red }
