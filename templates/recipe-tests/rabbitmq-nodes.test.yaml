recipe: rabbitmq-nodes
tests:
  - name: A healthy node
    series:
      'rabbitmq_process_resident_memory_bytes{instance="a"}': 200x60
      'rabbitmq_resident_memory_limit_bytes{instance="a"}': 1000x60
      'rabbitmq_alarms_memory_used_watermark{instance="a"}': 0x60
      'rabbitmq_alarms_free_disk_space_watermark{instance="a"}': 0x60
      'rabbitmq_process_open_fds{instance="a"}': 50x60
      'rabbitmq_process_max_fds{instance="a"}': 1000x60
    expect:
      Alarms: { text: None, color: green }
      Memory used: { value: 20.0, color: green }
      File descriptors used: { value: 5.0, color: green }
  - name: One node of two passes its memory watermark
    series:
      'rabbitmq_process_resident_memory_bytes{instance="a"}': 200x60
      'rabbitmq_resident_memory_limit_bytes{instance="a"}': 1000x60
      'rabbitmq_alarms_memory_used_watermark{instance="a"}': 0x60
      'rabbitmq_alarms_free_disk_space_watermark{instance="a"}': 0x60
      'rabbitmq_process_open_fds{instance="a"}': 50x60
      'rabbitmq_process_max_fds{instance="a"}': 1000x60
      'rabbitmq_process_resident_memory_bytes{instance="b"}': 1100x60
      'rabbitmq_resident_memory_limit_bytes{instance="b"}': 1000x60
      'rabbitmq_alarms_memory_used_watermark{instance="b"}': 1x60
      'rabbitmq_alarms_free_disk_space_watermark{instance="b"}': 0x60
      'rabbitmq_process_open_fds{instance="b"}': 950x60
      'rabbitmq_process_max_fds{instance="b"}': 1000x60
    expect:
      Alarms: { text: Memory, color: red }
      Memory used: { value: 110.0, color: red }
      File descriptors used: { value: 95.0, color: red }
      Memory by node: { series: { b: 1100, Watermark: 1000 } }
  - name: A disk fills
    series:
      'rabbitmq_process_resident_memory_bytes{instance="a"}': 200x60
      'rabbitmq_resident_memory_limit_bytes{instance="a"}': 1000x60
      'rabbitmq_alarms_memory_used_watermark{instance="a"}': 0x60
      'rabbitmq_alarms_free_disk_space_watermark{instance="a"}': 1x60
      'rabbitmq_process_open_fds{instance="a"}': 50x60
      'rabbitmq_process_max_fds{instance="a"}': 1000x60
      'rabbitmq_disk_space_available_bytes{instance="a"}': 40x60
      'rabbitmq_disk_space_available_limit_bytes{instance="a"}': 50x60
    expect:
      Alarms: { text: Disk, color: red }
      Free disk space: { series: { a: 40, Limit: 50 } }
  - name: It goes silent
    series:
      'rabbitmq_process_resident_memory_bytes{instance="a"}': 200x54
      'rabbitmq_resident_memory_limit_bytes{instance="a"}': 1000x54
      'rabbitmq_alarms_memory_used_watermark{instance="a"}': 0x54
      'rabbitmq_alarms_free_disk_space_watermark{instance="a"}': 0x54
      'rabbitmq_process_open_fds{instance="a"}': 50x54
      'rabbitmq_process_max_fds{instance="a"}': 1000x54
      'clock': 1x60
    expect:
      Alarms: { empty: true }
