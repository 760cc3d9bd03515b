description: >-
  The containers of a Kubernetes workload. The defaults are the names of kube-state-metrics and cAdvisor.
  For its replicas, autoscaler and network, add kubernetes-workload.
params:
  match: { default: {}, description: Labels that pick the workload's containers. }
  by: pod
  restarts: kube_pod_container_status_restarts_total
  cpu: container_cpu_usage_seconds_total
  memory: container_memory_working_set_bytes
scaffold:
  when:
    - container_memory_working_set_bytes
    - container_cpu_usage_seconds_total
    - kube_pod_container_status_restarts_total
  rank: 70
  topic: saturation
  covers: (kube|container|k8s)_.*
  sparse:
    kube_pod_container_status_last_terminated_reason: kube_pod_container_status_restarts_total
    kube_pod_container_status_waiting_reason: kube_pod_container_status_restarts_total
  with:
    by: { anchor: replica, otherwise: [] }
  widgets:
    Restarts: { rank: 82, topic: errors }
    OOM kills: { rank: 76, topic: errors }
    Memory of limit: { rank: 73 }
    Restarts by pod: { rank: 55 }
    Waiting containers: { rank: 63 }
sections:
  - name: Health
    widgets:
      - title: Restarts
        # A container in a crash loop waits up to five minutes between tries.
        description: Container restarts in the last 15 minutes.
        type: gauge
        promql: round(sum(increase($(restarts){$(match)}[15m])))
        decimals: 0
        thresholds: { 0: green, 1: yellow, 3: red }
      - title: OOM kills
        key: kubernetes-oom-kills
        description: Containers that ran out of memory and restarted in the last 15 minutes.
        type: gauge
        promql: |-
          count(increase($(restarts){$(match)}[15m]) > 0
            and on (namespace, pod, container) kube_pod_container_status_last_terminated_reason{$(match), reason="OOMKilled"} == 1)
          or 0 * count($(restarts){$(match)})
        decimals: 0
        thresholds: { 0: green, 1: red }
        # A reason is reported only once there is one.
        ignore: promql/unknown-metric
      - title: Memory of limit
        key: kubernetes-memory-of-limit
        description: The container that is nearest to its memory limit. It is killed at 100%.
        type: gauge
        promql: |-
          100 * max(max by (namespace, pod, container) ($(memory){$(match), container!="", container!="POD"})
            / max by (namespace, pod, container) (kube_pod_container_resource_limits{$(match), resource="memory"} > 0))
        unit: percent
        thresholds: { 0: green, 80: yellow, 92: red }
  - name: Resources
    widgets:
      # cAdvisor reports each pod's total beside its containers, so adding both would double it.
      # The total counts only where there are no containers, as with OpenTelemetry's pod metrics.
      - title: CPU
        description: Each pod's use, beside the lowest request and limit of a pod.
        type: lineChart
        customUnit: cores
        min: 0
        queries:
          - promql: |-
              sum by ($(by)) (rate($(cpu){$(match), container!="", container!="POD"}[${__rate_interval}]))
              or sum by ($(by)) (rate($(cpu){$(match), container=""}[${__rate_interval}]))
          - name: request
            promql: min(sum by ($(by)) (kube_pod_container_resource_requests{$(match), resource="cpu"}) > 0)
          - name: limit
            promql: min(sum by ($(by)) (kube_pod_container_resource_limits{$(match), resource="cpu"}) > 0)
      - title: Memory
        description: Each pod's working set, beside the lowest request and limit of a pod.
        type: lineChart
        unit: bytesIec
        min: 0
        queries:
          - promql: |-
              sum by ($(by)) ($(memory){$(match), container!="", container!="POD"})
              or sum by ($(by)) ($(memory){$(match), container=""})
          - name: request
            promql: min(sum by ($(by)) (kube_pod_container_resource_requests{$(match), resource="memory"}) > 0)
          - name: limit
            promql: min(sum by ($(by)) (kube_pod_container_resource_limits{$(match), resource="memory"}) > 0)
      - title: CPU throttling
        key: kubernetes-throttling
        description: How often a container was held back by its CPU limit. Above 25%, expect slow answers.
        type: lineChart
        promql: |-
          100 * sum by ($(by), container) (rate(container_cpu_cfs_throttled_periods_total{$(match), container!=""}[${__rate_interval}]))
          / (sum by ($(by), container) (rate(container_cpu_cfs_periods_total{$(match), container!=""}[${__rate_interval}])) > 0)
        unit: percent
        min: 0
      - title: Waiting containers
        key: kubernetes-waiting
        description: Containers that cannot run, by reason, such as CrashLoopBackOff or ImagePullBackOff.
        type: lineChart
        promql: |-
          sum by (reason) (kube_pod_container_status_waiting_reason{$(match)})
          or on () 0 * count($(restarts){$(match)})
        decimals: 0
        min: 0
        ignore: promql/unknown-metric
      - title: Restarts by pod
        key: kubernetes-restarts-by-pod
        description: Restarts in the 15 minutes before each point.
        type: lineChart
        promql: round(sum by ($(by)) (increase($(restarts){$(match)}[15m])))
        decimals: 0
        min: 0
