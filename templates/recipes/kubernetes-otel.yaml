description: >-
  The pods of a Kubernetes workload, from OpenTelemetry's kubeletstats and k8s_cluster receivers. For its replicas and
  autoscaler, add kubernetes-workload.
params:
  match: { default: {}, description: Labels that pick the workload's pods. }
scaffold:
  when:
    - k8s_pod_(memory_working_set|cpu_time).*
    - k8s_container_restarts.*
  # Just below kubernetes, whose widgets of the same title win where both sources exist.
  rank: 69
  topic: saturation
  covers: (kube|container|k8s)_.*
  spellings:
    k8s_container_restarts__restart_: k8s_container_restarts(_total)?
    k8s_container_ready: k8s_container_ready_(1|ratio)
    k8s_pod_cpu_time_seconds_total: k8s_pod_cpu_time(_s)?(_total)?
    k8s_container_cpu_request__cpu_: k8s_container_cpu_request
    k8s_container_cpu_limit__cpu_: k8s_container_cpu_limit
    k8s_pod_memory_working_set_By: k8s_pod_memory_working_set(_bytes)?
    container_memory_working_set_By: container_memory_working_set(_bytes)?
    k8s_container_memory_request_By: k8s_container_memory_request(_bytes)?
    k8s_container_memory_limit_By: k8s_container_memory_limit(_bytes)?
    k8s_pod_network_io_By_total: k8s_pod_network_io(_bytes)?(_total)?
  widgets:
    Restarts: { rank: 81, topic: errors }
    Restarts by pod: { rank: 54 }
    Containers not ready: { rank: 62 }
    Network traffic per second: { rank: 56, topic: traffic }
sections:
  - name: Health
    widgets:
      - title: Restarts
        description: Container restarts in the last 15 minutes.
        type: gauge
        # The receiver sends this count as a gauge.
        promql: round(sum(clamp_min(delta(k8s_container_restarts__restart_{$(match)}[15m]), 0)))
        decimals: 0
        thresholds: { 0: green, 1: yellow, 3: red }
      - title: Memory of limit
        description: The container that is nearest to its memory limit. It is killed at 100%.
        type: gauge
        promql: |-
          100 * max(max by (k8s_namespace_name, k8s_pod_name, k8s_container_name) (container_memory_working_set_By{$(match)})
            / max by (k8s_namespace_name, k8s_pod_name, k8s_container_name) (k8s_container_memory_limit_By{$(match)} > 0))
        unit: percent
        thresholds: { 0: green, 80: yellow, 92: red }
  - name: Resources
    widgets:
      - title: CPU
        description: Each pod's use, beside the lowest request and limit of a pod.
        type: lineChart
        customUnit: cores
        min: 0
        queries:
          - promql: sum by (k8s_pod_name) (rate(k8s_pod_cpu_time_seconds_total{$(match)}[${__rate_interval}]))
          - name: request
            promql: min(sum by (k8s_pod_name) (k8s_container_cpu_request__cpu_{$(match)}) > 0)
          - name: limit
            promql: min(sum by (k8s_pod_name) (k8s_container_cpu_limit__cpu_{$(match)}) > 0)
      - title: Memory
        description: Each pod's working set, beside the lowest request and limit of a pod.
        type: lineChart
        unit: bytesIec
        min: 0
        queries:
          - promql: sum by (k8s_pod_name) (k8s_pod_memory_working_set_By{$(match)})
          - name: request
            promql: min(sum by (k8s_pod_name) (k8s_container_memory_request_By{$(match)}) > 0)
          - name: limit
            promql: min(sum by (k8s_pod_name) (k8s_container_memory_limit_By{$(match)}) > 0)
      - title: Containers not ready
        type: lineChart
        promql: sum by (k8s_pod_name) (1 - k8s_container_ready{$(match)})
        decimals: 0
        min: 0
      - title: Restarts by pod
        description: Restarts in the 15 minutes before each point.
        type: lineChart
        promql: round(sum by (k8s_pod_name) (clamp_min(delta(k8s_container_restarts__restart_{$(match)}[15m]), 0)))
        decimals: 0
        min: 0
      - title: Network traffic per second
        type: lineChart
        promql: sum by (k8s_pod_name, direction) (rate(k8s_pod_network_io_By_total{$(match)}[${__rate_interval}]))
        unit: bytesIec
        min: 0
