description: A Kubernetes workload. The defaults are the names of kube-state-metrics and cAdvisor.
params:
  match: { default: {}, description: Labels that pick the workload's containers. }
  by: pod
  restarts: kube_pod_container_status_restarts_total
  cpu: container_cpu_usage_seconds_total
  memory: container_memory_working_set_bytes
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
