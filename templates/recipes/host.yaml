description: Machines that node-exporter watches.
params:
  match: {}
  by: { default: instance, description: The label that names a machine. }
  scrapes:
    {
      default: node_memory_MemTotal_bytes,
      description: Give `up` to see one silent machine among several.,
    }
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
  when: [node_cpu_seconds_total]
  rank: 85
  topic: saturation
  primary: true
  # The exporter's own process is not what a machine's dashboard is about.
  replaces: [process, go]
  covers: node_.*
  spellings:
    node_vmstat_oom_kill: node_vmstat_oom_kill_total
  with:
    by: { anchor: replica, otherwise: [] }
    scrapes: { metric: [up, node_memory_MemTotal_bytes, node_time_seconds, node_boot_time_seconds] }
  widgets:
    Up: { rank: 100 }
    Swap used: { ifActive: node_memory_SwapTotal_bytes }
sections:
  - name: Health
    widgets:
      - title: Up
        description: The share of machines that are up. It is 0 when none reports.
        type: gauge
        promql: avg($(scrapes){$(match)} > bool 0) or vector(0)
        unit: ratio
        decimals: 0
        thresholds: { 0: red, 0.51: yellow, 1: green }
      - title: Busiest CPU
        description: The busiest machine, over all of its cores, in the last 5 minutes.
        type: gauge
        promql: 100 - 100 * min(sum by ($(by)) (rate(node_cpu_seconds_total{$(match), mode="idle"}[5m])) / sum by ($(by)) (rate(node_cpu_seconds_total{$(match)}[5m])))
        unit: percent
        thresholds: { 0: green, 75: yellow, 90: red }
      - title: Fullest memory
        type: gauge
        promql: 100 - 100 * min(node_memory_MemAvailable_bytes{$(match)} / node_memory_MemTotal_bytes{$(match)})
        unit: percent
        thresholds: { 0: green, 80: yellow, 92: red }
      - title: Fullest disk
        type: gauge
        promql: 100 - 100 * min(node_filesystem_avail_bytes{$(match), fstype!~"$(pseudo)"} / (node_filesystem_size_bytes{$(match)} > 0))
        unit: percent
        thresholds: { 0: green, 80: yellow, 90: red }
      - title: Most inodes used
        description: A disk with no inodes left takes no new files, whatever its free space.
        type: gauge
        promql: 100 - 100 * min(node_filesystem_files_free{$(match), fstype!~"$(pseudo)"} / (node_filesystem_files{$(match)} > 0))
        unit: percent
        thresholds: { 0: green, 80: yellow, 90: red }
      - title: OOM kills
        description: Processes that the kernel killed for lack of memory in the last 15 minutes.
        type: gauge
        promql: sum(increase(node_vmstat_oom_kill{$(match)}[15m]))
        decimals: 0
        thresholds: { 0: green, 0.5: red }
      - title: Since the last reboot
        description: Of the machine that started last.
        type: gauge
        promql: time() - max(node_boot_time_seconds{$(match)})
        unit: seconds
        thresholds: { 0: yellow, 900: green }
      - title: Clock offset
        description: The largest distance of a clock from its time source. One that nothing synchronises reads 16 s.
        type: gauge
        # Such a clock reports an offset of 0, so the kernel's bound on its error stands in.
        promql: |-
          max(
            (node_timex_maxerror_seconds{$(match)} and node_timex_sync_status{$(match)} == 0)
            or abs(node_timex_offset_seconds{$(match)})
          )
        unit: seconds
        thresholds: { 0: green, 0.05: yellow }
  - name: Host
    widgets:
      - title: CPU used
        type: lineChart
        promql: 100 - 100 * sum by ($(by)) (rate(node_cpu_seconds_total{$(match), mode="idle"}[${__rate_interval}])) / sum by ($(by)) (rate(node_cpu_seconds_total{$(match)}[${__rate_interval}]))
        unit: percent
        min: 0
        max: 100
      - title: CPU by mode
        type: lineChart
        promql: sum by (mode) (rate(node_cpu_seconds_total{$(match), mode!="idle"}[${__rate_interval}]))
        customUnit: cores
      - title: Load
        description: Above the number of cores, tasks wait for a CPU or a disk.
        type: lineChart
        min: 0
        queries:
          - name: load
            promql: max by ($(by)) (node_load1{$(match)})
          - name: cores
            promql: count by ($(by)) (node_cpu_seconds_total{$(match), mode="idle"})
      - title: Memory used
        type: lineChart
        unit: bytesIec
        min: 0
        queries:
          - name: used
            promql: sum by ($(by)) (node_memory_MemTotal_bytes{$(match)} - node_memory_MemAvailable_bytes{$(match)})
          - name: total
            promql: sum by ($(by)) (node_memory_MemTotal_bytes{$(match)})
      - title: Disk space used
        type: lineChart
        promql: 100 - 100 * min by ($(by), mountpoint) (node_filesystem_avail_bytes{$(match), fstype!~"$(pseudo)"} / (node_filesystem_size_bytes{$(match)} > 0))
        unit: percent
        min: 0
        max: 100
      - title: Disk busy
        description: The share of time with I/O in flight. An SSD at 100% may still have room.
        type: lineChart
        promql: 100 * max by ($(by), device) (rate(node_disk_io_time_seconds_total{$(match), device!~"(loop|z?ram|dm-|md|sr)[0-9]+"}[${__rate_interval}]))
        unit: percent
        min: 0
      - title: Disk traffic per second
        type: lineChart
        unit: bytesIec
        queries:
          - name: read
            promql: sum by ($(by)) (rate(node_disk_read_bytes_total{$(match), device!~"(loop|z?ram|dm-|md|sr)[0-9]+"}[${__rate_interval}]))
          - name: written
            promql: sum by ($(by)) (rate(node_disk_written_bytes_total{$(match), device!~"(loop|z?ram|dm-|md|sr)[0-9]+"}[${__rate_interval}]))
      - title: Network traffic per second
        type: lineChart
        unit: bytesIec
        queries:
          - name: in
            promql: sum by ($(by)) (rate(node_network_receive_bytes_total{$(match), device!~"lo|(veth|docker|br-|cali|cni|flannel|lxc|ifb|virbr).*"}[${__rate_interval}]))
          - name: out
            promql: sum by ($(by)) (rate(node_network_transmit_bytes_total{$(match), device!~"lo|(veth|docker|br-|cali|cni|flannel|lxc|ifb|virbr).*"}[${__rate_interval}]))
      - title: Network errors per second
        type: lineChart
        min: 0
        queries:
          - name: errors
            promql: sum by ($(by)) (rate(node_network_receive_errs_total{$(match), device!~"lo|(veth|docker|br-|cali|cni|flannel|lxc|ifb|virbr).*"}[${__rate_interval}]) + rate(node_network_transmit_errs_total{$(match)}[${__rate_interval}]))
          - name: drops
            promql: sum by ($(by)) (rate(node_network_receive_drop_total{$(match), device!~"lo|(veth|docker|br-|cali|cni|flannel|lxc|ifb|virbr).*"}[${__rate_interval}]) + rate(node_network_transmit_drop_total{$(match)}[${__rate_interval}]))
          - name: TCP retransmits
            promql: sum by ($(by)) (rate(node_netstat_Tcp_RetransSegs{$(match)}[${__rate_interval}]))
      - title: Pressure
        description: The share of time in which some task waited for the resource.
        type: lineChart
        unit: percent
        min: 0
        queries:
          - name: CPU
            promql: 100 * max by ($(by)) (rate(node_pressure_cpu_waiting_seconds_total{$(match)}[${__rate_interval}]))
          - name: memory
            promql: 100 * max by ($(by)) (rate(node_pressure_memory_waiting_seconds_total{$(match)}[${__rate_interval}]))
          - name: I/O
            promql: 100 * max by ($(by)) (rate(node_pressure_io_waiting_seconds_total{$(match)}[${__rate_interval}]))
      - title: File descriptors and tracked connections
        description: Each as a share of the kernel's limit.
        type: lineChart
        unit: percent
        min: 0
        queries:
          - name: file descriptors
            promql: 100 * max by ($(by)) (node_filefd_allocated{$(match)} / (node_filefd_maximum{$(match)} > 0))
          - name: tracked connections
            promql: 100 * max by ($(by)) (node_nf_conntrack_entries{$(match)} / (node_nf_conntrack_entries_limit{$(match)} > 0))
      - title: Swap used
        type: lineChart
        unit: bytesIec
        min: 0
        queries:
          - name: used
            promql: sum by ($(by)) (node_memory_SwapTotal_bytes{$(match)} - node_memory_SwapFree_bytes{$(match)})
          - name: total
            promql: sum by ($(by)) (node_memory_SwapTotal_bytes{$(match)})
