description: RabbitMQ's nodes against their limits, from its plugin, rabbitmq_exporter or OpenTelemetry's receiver.
params:
  match: {}
  by: { default: instance, description: The label that tells nodes apart. }
scaffold:
  when: [rabbitmq_process_resident_memory_bytes, rabbitmq_node_mem_used(_+bytes_?|_By)?]
  rank: 91
  topic: saturation
  covers: rabbitmq_node_.*
  spellings:
    rabbitmq_process_resident_memory_bytes: rabbitmq_node_mem_used(_+bytes_?|_By)?
    rabbitmq_resident_memory_limit_bytes: rabbitmq_node_mem_limit(_+bytes_?|_By)?
    rabbitmq_disk_space_available_bytes: rabbitmq_node_disk_free(_+bytes_?|_By)?
    rabbitmq_disk_space_available_limit_bytes: rabbitmq_node_disk_free_limit(_+bytes_?|_By)?
    rabbitmq_alarms_memory_used_watermark: rabbitmq_node_mem_alarm(_+status_?)?
    rabbitmq_alarms_free_disk_space_watermark: rabbitmq_node_disk_free_alarm(_+status_?)?
    rabbitmq_process_open_fds: rabbitmq_(node_)?fd_used(_+fd_?)?
    rabbitmq_process_max_fds: [rabbitmq_fd_available, rabbitmq_node_fd_total(_+fd_?)?]
  with:
    by: { label: [rabbitmq_node_name, node, (k8s_)?pod(_name)?, instance], otherwise: [] }
  widgets:
    Memory by node: { rank: 85 }
    Free disk space: { rank: 84 }
sections:
  - name: Health
    widgets:
      - title: Alarms
        description: A memory or disk alarm on any node blocks every publisher in the cluster.
        type: gauge
        promql: |-
          max(rabbitmq_alarms_memory_used_watermark{$(match)})
          + 2 * max(rabbitmq_alarms_free_disk_space_watermark{$(match)})
        mappings:
          0: { text: None, color: green }
          1: { text: Memory, color: red }
          2: { text: Disk, color: red }
          3: { text: Memory and disk, color: red }
      - title: Memory used
        description: The fullest node, against the watermark at which it blocks publishers.
        type: gauge
        promql: |-
          100 * max(rabbitmq_process_resident_memory_bytes{$(match)}
            / (rabbitmq_resident_memory_limit_bytes{$(match)} > 0))
        unit: percent
        thresholds: { 0: green, 80: yellow, 95: red }
      - title: File descriptors used
        description: The fullest node, against its limit.
        type: gauge
        promql: 100 * max(rabbitmq_process_open_fds{$(match)} / (rabbitmq_process_max_fds{$(match)} > 0))
        unit: percent
        thresholds: { 0: green, 80: yellow, 90: red }
  - name: Nodes
    widgets:
      - title: Memory by node
        type: lineChart
        queries:
          - promql: max by ($(by)) (rabbitmq_process_resident_memory_bytes{$(match)})
          - promql: min(rabbitmq_resident_memory_limit_bytes{$(match)})
            legend: Watermark
        unit: bytesIec
        min: 0
      - title: Free disk space
        description: Below the limit, a node blocks publishers.
        type: lineChart
        queries:
          - promql: min by ($(by)) (rabbitmq_disk_space_available_bytes{$(match)})
          - promql: max(rabbitmq_disk_space_available_limit_bytes{$(match)})
            legend: Limit
        unit: bytesIec
        min: 0
