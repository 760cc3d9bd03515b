recipe: host-otel
tests:
  - name: Healthy, beside a full snap image and a partition
    series:
      'system_cpu_time_seconds_total{host_name="a", cpu="cpu0", state="idle"}': 0+45x60
      'system_cpu_time_seconds_total{host_name="a", cpu="cpu0", state="user"}': 0+15x60
      'system_memory_usage_bytes{host_name="a", state="used"}': 400x60
      'system_memory_usage_bytes{host_name="a", state="cached"}': 600x60
      'system_memory_usage_bytes{host_name="a", state="slab_reclaimable"}': 20x60
      'system_filesystem_usage_bytes{host_name="a", mountpoint="/", type="ext4", state="free"}': 70x60
      'system_filesystem_usage_bytes{host_name="a", mountpoint="/", type="ext4", state="used"}': 25x60
      'system_filesystem_usage_bytes{host_name="a", mountpoint="/", type="ext4", state="reserved"}': 5x60
      'system_filesystem_usage_bytes{host_name="a", mountpoint="/snap/core", type="squashfs", state="free"}': 0x60
      'system_filesystem_usage_bytes{host_name="a", mountpoint="/snap/core", type="squashfs", state="used"}': 50x60
      'system_disk_io_bytes_total{host_name="a", device="nvme0n1", direction="read"}': 0+600x60
      'system_disk_io_bytes_total{host_name="a", device="nvme0n1p1", direction="read"}': 0+600x60
    expect:
      Up: { value: 1.00, color: green }
      Busiest CPU: { value: 25.0, color: green }
      Fullest memory: { value: 40.0, color: green }
      Fullest disk: { value: 30.0, color: green }
      Disk traffic per second: { value: 10.0 }
  - name: It is short of everything
    series:
      'system_cpu_time_seconds_total{host_name="a", cpu="cpu0", state="idle"}': 0+3x60
      'system_cpu_time_seconds_total{host_name="a", cpu="cpu0", state="user"}': 0+57x60
      'system_memory_usage_bytes{host_name="a", state="used"}': 970x60
      'system_memory_usage_bytes{host_name="a", state="cached"}': 30x60
      'system_memory_usage_bytes{host_name="a", state="slab_reclaimable"}': 20x60
      'system_filesystem_usage_bytes{host_name="a", mountpoint="/", type="ext4", state="free"}': 4x60
      'system_filesystem_usage_bytes{host_name="a", mountpoint="/", type="ext4", state="used"}': 91x60
      'system_filesystem_usage_bytes{host_name="a", mountpoint="/", type="ext4", state="reserved"}': 5x60
      'system_filesystem_inodes_usage{host_name="a", mountpoint="/", type="ext4", state="used"}': 98x60
      'system_filesystem_inodes_usage{host_name="a", mountpoint="/", type="ext4", state="free"}': 2x60
    expect:
      Busiest CPU: { value: 95.0, color: red }
      Fullest memory: { value: 97.0, color: red }
      Fullest disk: { value: 96.0, color: red }
      Most inodes used: { value: 98.0, color: red }
  - name: It goes silent
    series:
      'system_memory_usage_bytes{host_name="a", state="used"}': 400x50 _x10
    expect:
      Up: { value: 0, color: red }
