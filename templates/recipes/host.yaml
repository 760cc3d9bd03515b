description: Machines that node-exporter watches.
params:
  match: {}
  by: { default: instance, description: The label that names a machine. }
scaffold:
  when: [node_cpu_seconds_total]
  rank: 85
  topic: saturation
  primary: true
  # The exporter's own process is not what a machine's dashboard is about.
  replaces: [process, go]
  covers: node_.*
  with:
    by: { anchor: replica, otherwise: [] }
sections:
  - name: Health
    widgets:
      - title: Busiest CPU
        type: gauge
        promql: 100 - 100 * min(avg by ($(by)) (rate(node_cpu_seconds_total{$(match), mode="idle"}[${__range}])) / avg by ($(by)) (sum without (mode) (rate(node_cpu_seconds_total{$(match)}[${__range}]))))
        unit: percent
        thresholds: { 0: green, 75: yellow, 90: red }
      - title: Fullest memory
        type: gauge
        promql: 100 - 100 * min(node_memory_MemAvailable_bytes{$(match)} / node_memory_MemTotal_bytes{$(match)})
        unit: percent
        thresholds: { 0: green, 80: yellow, 92: red }
      - title: Fullest disk
        type: gauge
        promql: 100 - 100 * min(node_filesystem_avail_bytes{$(match), fstype!~"tmpfs|squashfs|ramfs"} / (node_filesystem_size_bytes{$(match)} > 0))
        unit: percent
        thresholds: { 0: green, 80: yellow, 90: red }
  - name: Host
    widgets:
      - title: CPU by mode
        type: lineChart
        promql: sum by (mode) (rate(node_cpu_seconds_total{$(match), mode!="idle"}[${__rate_interval}]))
        customUnit: cores
      - title: Load
        type: lineChart
        promql: max by ($(by)) (node_load1{$(match)})
        min: 0
      - title: Memory used
        type: lineChart
        promql: sum by ($(by)) (node_memory_MemTotal_bytes{$(match)} - node_memory_MemAvailable_bytes{$(match)})
        unit: bytesIec
        min: 0
      - title: Disk space used
        type: lineChart
        promql: 100 - 100 * min by ($(by), mountpoint) (node_filesystem_avail_bytes{$(match), fstype!~"tmpfs|squashfs|ramfs"} / (node_filesystem_size_bytes{$(match)} > 0))
        unit: percent
        min: 0
        max: 100
      - title: Disk traffic per second
        type: lineChart
        unit: bytesIec
        queries:
          - name: read
            promql: sum by ($(by)) (rate(node_disk_read_bytes_total{$(match)}[${__rate_interval}]))
          - name: written
            promql: sum by ($(by)) (rate(node_disk_written_bytes_total{$(match)}[${__rate_interval}]))
      - title: Network traffic per second
        type: lineChart
        unit: bytesIec
        queries:
          - name: in
            promql: sum by ($(by)) (rate(node_network_receive_bytes_total{$(match)}[${__rate_interval}]))
          - name: out
            promql: sum by ($(by)) (rate(node_network_transmit_bytes_total{$(match)}[${__rate_interval}]))
