recipe: host
with: { scrapes: up }
tests:
  - name: Healthy, beside a full snap image and a busy loopback
    series:
      'up{instance="a"}': 1x60
      'node_cpu_seconds_total{instance="a", cpu="0", mode="idle"}': 0+45x60
      'node_cpu_seconds_total{instance="a", cpu="0", mode="user"}': 0+15x60
      'node_memory_MemTotal_bytes{instance="a"}': 1000x60
      'node_memory_MemAvailable_bytes{instance="a"}': 600x60
      'node_filesystem_size_bytes{instance="a", mountpoint="/", fstype="ext4"}': 100x60
      'node_filesystem_avail_bytes{instance="a", mountpoint="/", fstype="ext4"}': 70x60
      'node_filesystem_size_bytes{instance="a", mountpoint="/snap/core", fstype="squashfs"}': 100x60
      'node_filesystem_avail_bytes{instance="a", mountpoint="/snap/core", fstype="squashfs"}': 0x60
      'node_network_receive_bytes_total{instance="a", device="eth0"}': 0+600x60
      'node_network_receive_bytes_total{instance="a", device="lo"}': 0+6000x60
      'node_disk_read_bytes_total{instance="a", device="sda"}': 0+1200x60
      'node_disk_read_bytes_total{instance="a", device="dm-0"}': 0+1200x60
      'node_vmstat_oom_kill{instance="a"}': 3x60
      'node_timex_sync_status{instance="a"}': 1x60
      'node_timex_maxerror_seconds{instance="a"}': 0.4x60
      'node_timex_offset_seconds{instance="a"}': -0.002x60
    expect:
      Up: { value: 1.00, color: green }
      Busiest CPU: { value: 25.0, color: green }
      Fullest memory: { value: 40.0, color: green }
      Fullest disk: { value: 30.0, color: green }
      OOM kills: { value: 0, color: green }
      Clock offset: { value: 0.002, color: green }
      Network traffic per second: { value: 10.0 }
      Disk traffic per second: { value: 20.0 }
  - name: It has been short of everything for ten minutes
    series:
      'node_cpu_seconds_total{instance="a", cpu="0", mode="idle"}': 0+60x49 3000+3x10
      'node_cpu_seconds_total{instance="a", cpu="0", mode="user"}': 0x49 0+57x10
      'node_memory_MemTotal_bytes{instance="a"}': 1000x60
      'node_memory_MemAvailable_bytes{instance="a"}': 600x49 30x10
      'node_filesystem_files{instance="a", mountpoint="/", fstype="ext4"}': 100x60
      'node_filesystem_files_free{instance="a", mountpoint="/", fstype="ext4"}': 2x60
      'node_vmstat_oom_kill{instance="a"}': 0x49 1x10
      'node_disk_io_time_seconds_total{instance="a", device="sda"}': 0+54x60
      'node_pressure_memory_waiting_seconds_total{instance="a"}': 0+30x60
      'node_filefd_allocated{instance="a"}': 900x60
      'node_filefd_maximum{instance="a"}': 1000x60
    expect:
      Busiest CPU: { value: 95.0, color: red }
      Fullest memory: { value: 97.0, color: red }
      Most inodes used: { value: 98.0, color: red }
      OOM kills: { value: 1, color: red }
      Disk busy: { value: 90.0 }
      Pressure: { value: 50.0 }
      File descriptors and tracked connections: { value: 90.0 }
  - name: It rebooted five minutes ago, and its clock is not synchronised
    series:
      'node_boot_time_seconds{instance="a"}': 1767225300x3
      'node_timex_sync_status{instance="a"}': 0x3
      'node_timex_maxerror_seconds{instance="a"}': 16x3
      'node_timex_offset_seconds{instance="a"}': 0x3
    expect:
      Since the last reboot: { value: 300, color: yellow }
      Clock offset: { value: 16, color: yellow }
  - name: One machine of two is dead
    series:
      'up{instance="a"}': 1x60
      'up{instance="b"}': 1x57 0x2
    expect:
      Up: { value: 0.50, color: red }
  - name: It goes silent
    series:
      'up{instance="a"}': 1x50 _x10
    expect:
      Up: { value: 0, color: red }
