recipe: otel-collector
tests:
  - name: A healthy collector, which gets no logs
    series:
      'otelcol_process_memory_rss_bytes{instance="a"}': 1000x60
      'otelcol_process_cpu_seconds_total{instance="a"}': 0+30x60
      'otelcol_receiver_accepted_spans_total{receiver="otlp"}': 0+600x60
      'otelcol_receiver_refused_spans_total{receiver="otlp"}': 0x60
      'otelcol_exporter_sent_spans_total{exporter="coralogix"}': 0+600x60
      'otelcol_exporter_sent_log_records_total{exporter="coralogix"}': 0x60
      'otelcol_exporter_send_failed_log_records_total{exporter="coralogix"}': 0x60
      'otelcol_exporter_queue_size{instance="a", exporter="coralogix", data_type="traces"}': 10x60
      'otelcol_exporter_queue_capacity{instance="a", exporter="coralogix"}': 1000x60
    expect:
      Up: { value: 100, color: green }
      Fullest queue: { value: 1.0, color: green }
      Spans not exported: { value: 0.0, color: green }
      Spans refused: { value: 0.0, color: green }
      Log records not exported: { empty: true }
      Spans in: { series: { otlp accepted: 10.0 } }
      CPU: { value: 0.50 }
  - name: One exporter of two fails, its queue fills and receivers push back
    series:
      'otelcol_receiver_accepted_spans_total{receiver="otlp"}': 0+450x60
      'otelcol_receiver_refused_spans_total{receiver="otlp"}': 0+150x60
      'otelcol_exporter_sent_spans_total{exporter="debug"}': 0+450x60
      'otelcol_exporter_send_failed_spans_total{exporter="debug"}': 0x60
      'otelcol_exporter_sent_spans_total{exporter="coralogix"}': 0+90x60
      'otelcol_exporter_send_failed_spans_total{exporter="coralogix"}': 0+360x60
      'otelcol_exporter_queue_size{instance="a", exporter="coralogix"}': 950x60
      'otelcol_exporter_queue_size{instance="b", exporter="coralogix"}': 0x60
      'otelcol_exporter_queue_capacity{instance="a", exporter="coralogix"}': 1000x60
      'otelcol_exporter_queue_capacity{instance="b", exporter="coralogix"}': 1000x60
    expect:
      Fullest queue: { value: 95.0, color: red }
      Spans not exported: { value: 80.0, color: red }
      Spans refused: { value: 25.0, color: red }
      Spans out: { series: { coralogix failed: 6.0, coralogix sent: 1.5 } }
  - name: An exporter has never sent anything
    series:
      'otelcol_exporter_sent_spans_total{exporter="debug"}': 0+450x60
      'otelcol_exporter_send_failed_spans_total{exporter="coralogix"}': 0+450x60
    expect:
      Spans not exported: { value: 100.0, color: red }
  - name: One collector of two dies
    series:
      'otelcol_process_memory_rss_bytes{instance="a"}': 1000x60
      'otelcol_process_memory_rss_bytes{instance="b"}': 1000x54
    expect:
      Up: { value: 50, color: red }
  - name: It goes silent
    series:
      'otelcol_process_memory_rss_bytes{instance="a"}': 1000x30
      'clock': 1x60
    expect:
      Up: { value: 0, color: red }
