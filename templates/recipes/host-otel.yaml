description: Machines, from the OpenTelemetry Collector's hostmetrics receiver.
params:
  match: {}
  by: { default: host_name, description: The label that names a machine. }
  pseudo:
    default:
      [
        tmpfs,
        devtmpfs,
        ramfs,
        squashfs,
        erofs,
        iso9660,
        overlay,
        nsfs,
        efivarfs,
        fuse.lxcfs,
        fuse.snapfuse,
      ]
    description: Types of file system that are not disks, or are always full.
scaffold:
  # Some SDKs report system.cpu.time too, but not these.
  when: [system_cpu_load_average_1m(_.*)?, system_filesystem_usage(_By|_bytes)?]
  rank: 84
  topic: saturation
  primary: true
  covers: system_(cpu|memory|linux|paging|disk|filesystem|network|processes|uptime).*
  spellings:
    system_cpu_time_seconds_total: system_cpu_time(_s|_seconds)?(_total)?
    system_cpu_load_average_1m: system_cpu_load_average_1m_+(ratio|1|threads?_?)
    system_memory_usage_bytes: system_memory_usage(_By)?
    system_paging_usage_bytes: system_paging_usage(_By)?
    system_filesystem_usage_bytes: system_filesystem_usage(_By)?
    system_filesystem_inodes_usage: system_filesystem_inodes_usage_+inodes?_?
    system_disk_io_bytes_total: system_disk_io(_By|_bytes)?(_total)?
    system_disk_io_time_seconds_total: system_disk_io_time(_s|_seconds)?(_total)?
    system_network_io_bytes_total: system_network_io(_By|_bytes)?(_total)?
    system_network_errors_total: system_network_errors(_+errors?_?)?(_total)?
    system_network_dropped_total: system_network_dropped(_+packets?_?)?(_total)?
    system_uptime_seconds: system_uptime(_s)?
  with:
    by: { label: [host_name, k8s_node_name, host_id, host, instance], otherwise: [] }
  widgets:
    Up: { rank: 100 }
    Swap used: { ifActive: system_paging_usage_bytes }
sections:
  - name: Health
    widgets:
      - title: Up
        description: The share that still reports, against 15 minutes ago. It is 0 when none does.
        type: gauge
        promql: |-
          clamp_max(count(system_memory_usage_bytes{$(match), state="used"}) / count(system_memory_usage_bytes{$(match), state="used"} offset 15m), 1)
          or group(system_memory_usage_bytes{$(match), state="used"})
          or vector(0)
        unit: ratio
        decimals: 0
        thresholds: { 0: red, 0.51: yellow, 1: green }
      - title: Busiest CPU
        description: The busiest machine, over all of its cores, in the last 5 minutes.
        type: gauge
        promql: 100 - 100 * min(sum by ($(by)) (rate(system_cpu_time_seconds_total{$(match), state="idle"}[5m])) / sum by ($(by)) (rate(system_cpu_time_seconds_total{$(match)}[5m])))
        unit: percent
        thresholds: { 0: green, 75: yellow, 90: red }
      - title: Fullest memory
        type: gauge
        # The slab states are already part of the others.
        promql: 100 * max(sum by ($(by)) (system_memory_usage_bytes{$(match), state="used"}) / sum by ($(by)) (system_memory_usage_bytes{$(match), state!~"slab_.*"}))
        unit: percent
        thresholds: { 0: green, 80: yellow, 92: red }
      - title: Fullest disk
        type: gauge
        promql: |-
          100 - 100 * min(
            sum by ($(by), mountpoint) (system_filesystem_usage_bytes{$(match), type!~"$(pseudo)", state="free"})
            / (sum by ($(by), mountpoint) (system_filesystem_usage_bytes{$(match), type!~"$(pseudo)"}) > 0)
          )
        unit: percent
        thresholds: { 0: green, 80: yellow, 90: red }
      - title: Most inodes used
        description: A disk with no inodes left takes no new files, whatever its free space.
        type: gauge
        promql: |-
          100 * max(
            sum by ($(by), mountpoint) (system_filesystem_inodes_usage{$(match), type!~"$(pseudo)", state="used"})
            / (sum by ($(by), mountpoint) (system_filesystem_inodes_usage{$(match), type!~"$(pseudo)"}) > 0)
          )
        unit: percent
        thresholds: { 0: green, 80: yellow, 90: red }
      - title: Since the last reboot
        description: Of the machine that started last.
        type: gauge
        promql: min(system_uptime_seconds{$(match)})
        unit: seconds
        thresholds: { 0: yellow, 900: green }
  - name: Host
    widgets:
      - title: CPU used
        type: lineChart
        promql: 100 - 100 * sum by ($(by)) (rate(system_cpu_time_seconds_total{$(match), state="idle"}[${__rate_interval}])) / sum by ($(by)) (rate(system_cpu_time_seconds_total{$(match)}[${__rate_interval}]))
        unit: percent
        min: 0
        max: 100
      - title: CPU by mode
        type: lineChart
        promql: sum by (state) (rate(system_cpu_time_seconds_total{$(match), state!="idle"}[${__rate_interval}]))
        customUnit: cores
      - title: Load
        description: Above the number of cores, tasks wait for a CPU or a disk.
        type: lineChart
        min: 0
        queries:
          - name: load
            promql: max by ($(by)) (system_cpu_load_average_1m{$(match)})
          - name: cores
            promql: count by ($(by)) (count by ($(by), cpu) (system_cpu_time_seconds_total{$(match), state="idle"}))
      - title: Memory used
        type: lineChart
        unit: bytesIec
        min: 0
        queries:
          - name: used
            promql: sum by ($(by)) (system_memory_usage_bytes{$(match), state="used"})
          - name: total
            promql: sum by ($(by)) (system_memory_usage_bytes{$(match), state!~"slab_.*"})
      - title: Disk space used
        type: lineChart
        promql: |-
          100 - 100 * sum by ($(by), mountpoint) (system_filesystem_usage_bytes{$(match), type!~"$(pseudo)", state="free"})
          / (sum by ($(by), mountpoint) (system_filesystem_usage_bytes{$(match), type!~"$(pseudo)"}) > 0)
        unit: percent
        min: 0
        max: 100
      - title: Disk busy
        description: The share of time with I/O in flight. An SSD at 100% may still have room.
        type: lineChart
        promql: 100 * max by ($(by), device) (rate(system_disk_io_time_seconds_total{$(match), device!~"(loop|z?ram|dm-|md|sr)[0-9]+"}[${__rate_interval}]))
        unit: percent
        min: 0
      - title: Disk traffic per second
        type: lineChart
        # The receiver reports partitions beside their disks.
        promql: sum by ($(by), direction) (rate(system_disk_io_bytes_total{$(match), device!~"(loop|z?ram|dm-|md|sr)[0-9]+", device!~"(sd|x?vd)[a-z]+[0-9]+|.+[0-9]p[0-9]+"}[${__rate_interval}]))
        unit: bytesIec
      - title: Network traffic per second
        type: lineChart
        promql: sum by ($(by), direction) (rate(system_network_io_bytes_total{$(match), device!~"lo|(veth|docker|br-|cali|cni|flannel|lxc|ifb|virbr).*"}[${__rate_interval}]))
        unit: bytesIec
      - title: Network errors per second
        type: lineChart
        min: 0
        queries:
          - name: errors
            promql: sum by ($(by)) (rate(system_network_errors_total{$(match), device!~"lo|(veth|docker|br-|cali|cni|flannel|lxc|ifb|virbr).*"}[${__rate_interval}]))
          - name: drops
            promql: sum by ($(by)) (rate(system_network_dropped_total{$(match), device!~"lo|(veth|docker|br-|cali|cni|flannel|lxc|ifb|virbr).*"}[${__rate_interval}]))
      - title: Swap used
        type: lineChart
        unit: bytesIec
        min: 0
        queries:
          - name: used
            promql: sum by ($(by)) (system_paging_usage_bytes{$(match), state="used"})
          - name: total
            promql: sum by ($(by)) (system_paging_usage_bytes{$(match), state=~"used|free"})
