description: A Kubernetes workload. The defaults are the names of kube-state-metrics and cAdvisor.
params:
  match: { default: {}, description: Labels that pick the workload's containers. }
  by: pod
  restarts: kube_pod_container_status_restarts_total
  cpu: container_cpu_usage_seconds_total
  memory: container_memory_working_set_bytes
scaffold:
  when:
    - container_memory_working_set_bytes
    - kube_pod_container_status_restarts_total
    - k8s_pod_memory_working_set.*
  rank: 62
  topic: saturation
  covers: (kube|container|k8s)_.*
  with:
    by: { anchor: replica, otherwise: [] }
    cpu: { metric: (k8s_pod|container)_cpu_(usage_seconds|time(_s|_seconds)?)_total }
    memory: { metric: (container|k8s_pod)_memory_working_set.* }
    restarts: { metric: kube_pod_container_status_restarts_total|k8s_container_restarts.* }
sections:
  - name: Health
    widgets:
      - title: Restarts
        type: gauge
        promql: round(sum(increase($(restarts){$(match)}[${__range}])))
        thresholds: { 0: green, 1: yellow, 5: red }
  - name: Resources
    widgets:
      - title: CPU
        type: lineChart
        promql: sum by ($(by)) (rate($(cpu){$(match)}[${__rate_interval}]))
        customUnit: cores
      - title: Memory
        type: lineChart
        promql: sum by ($(by)) ($(memory){$(match)})
        unit: bytesIec
        min: 0
