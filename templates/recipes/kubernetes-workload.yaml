description: >-
  The replicas, autoscaler, pods and network of a Kubernetes workload. The defaults are a Deployment's names in
  kube-state-metrics.
params:
  match:
    { default: {}, description: 'Labels that pick the workload, such as { deployment: cart }.' }
  pods:
    { default: {}, description: 'Labels that pick its pods, such as { pod: { regex: cart-.* } }.' }
  autoscaler:
    default: {}
    description: 'Labels that pick its autoscaler, such as { horizontalpodautoscaler: cart }.'
  ready: kube_deployment_status_replicas_available
  desired: kube_deployment_spec_replicas
scaffold:
  when:
    - kube_(deployment|statefulset|daemonset|horizontalpodautoscaler|hpa)_.*
    - k8s_(deployment|statefulset|daemonset|hpa)_.*
    - kube_pod_status_phase
    - container_network_receive_bytes_total
  rank: 66
  topic: saturation
  covers: (kube|container|k8s)_.*
  with:
    ready:
      metric:
        - kube_deployment_status_replicas_available
        - kube_deployment_status_replicas_ready
        - kube_statefulset_status_replicas_ready
        - kube_daemonset_status_number_ready
        - k8s_deployment_available(__.*)?
        - k8s_statefulset_ready_pods(__.*)?
        - k8s_daemonset_ready_nodes(__.*)?
    desired:
      metric:
        - kube_deployment_spec_replicas
        - kube_statefulset_replicas
        - kube_daemonset_status_desired_number_scheduled
        - k8s_deployment_desired(__.*)?
        - k8s_statefulset_desired_pods(__.*)?
        - k8s_daemonset_desired_scheduled_nodes(__.*)?
  spellings:
    kube_horizontalpodautoscaler_status_current_replicas:
      [kube_hpa_status_current_replicas, k8s_hpa_current_replicas(__.*)?]
    kube_horizontalpodautoscaler_status_desired_replicas:
      [kube_hpa_status_desired_replicas, k8s_hpa_desired_replicas(__.*)?]
    kube_horizontalpodautoscaler_spec_max_replicas:
      [kube_hpa_spec_max_replicas, k8s_hpa_max_replicas(__.*)?]
  widgets:
    # What a service says of itself comes before what Kubernetes says of it.
    Up: { rank: 100, topic: errors, unless: primary }
    Missing replicas: { rank: 84, topic: errors }
    Replicas: { rank: 75 }
    Pods not running: { rank: 56 }
    Network traffic per second: { rank: 57, topic: traffic }
sections:
  - name: Health
    widgets:
      - title: Up
        key: kubernetes-up
        description: The share of the desired replicas that are ready. It is 0 when none is desired, or nothing reports.
        type: gauge
        promql: 100 * clamp_max(min($(ready){$(match)} / ($(desired){$(match)} > 0)), 1) or vector(0)
        unit: percent
        decimals: 0
        thresholds: { 0: red, 75: yellow, 100: green }
      - title: Missing replicas
        description: Replicas that are desired but not ready.
        type: gauge
        promql: sum(clamp_min($(desired){$(match)} - $(ready){$(match)}, 0))
        decimals: 0
        thresholds: { 0: green, 1: yellow, 2: red }
  - name: Workload
    widgets:
      - title: Replicas
        type: lineChart
        decimals: 0
        min: 0
        queries:
          - { name: ready, promql: 'sum($(ready){$(match)})' }
          - { name: desired, promql: 'sum($(desired){$(match)})' }
      - title: Autoscaling
        description: At its maximum, the autoscaler can add no more replicas.
        type: lineChart
        decimals: 0
        min: 0
        queries:
          - name: current
            promql: sum(kube_horizontalpodautoscaler_status_current_replicas{$(autoscaler)})
          - name: desired
            promql: sum(kube_horizontalpodautoscaler_status_desired_replicas{$(autoscaler)})
          - name: maximum
            promql: sum(kube_horizontalpodautoscaler_spec_max_replicas{$(autoscaler)})
      - title: Pods not running
        description: A pod that stays Pending has found no node, volume or image.
        type: lineChart
        promql: sum by (phase) (kube_pod_status_phase{$(pods), phase=~"Pending|Failed|Unknown"})
        decimals: 0
        min: 0
      - title: Network traffic per second
        type: lineChart
        unit: bytesIec
        min: 0
        queries:
          - name: in
            promql: sum by (pod) (rate(container_network_receive_bytes_total{$(pods)}[${__rate_interval}]))
          - name: out
            promql: sum by (pod) (rate(container_network_transmit_bytes_total{$(pods)}[${__rate_interval}]))
