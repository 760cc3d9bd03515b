description: The OpenTelemetry Collector, from its own telemetry.
params:
  match: {}
  by: { default: instance, description: The label that tells collectors apart. }
scaffold:
  when: [otelcol_process_uptime.*, otelcol_process_memory_rss.*]
  rank: 90
  primary: true
  replaces: [up, traffic, errors, latency, http, grpc, queue, process, go]
  covers: (otelcol|rpc|http|promhttp|scrape|target)_.*
  # The version and the way out decide whether a name ends in its unit, in _total, in both or in neither.
  spellings:
    otelcol_process_uptime_seconds_total: otelcol_process_uptime(_.*)?
    otelcol_process_cpu_seconds_total: otelcol_process_cpu_seconds(_.*)?
    otelcol_process_memory_rss_bytes: otelcol_process_memory_rss(_.*)?
    otelcol_exporter_queue_size: otelcol_exporter_queue_size_.*
    otelcol_exporter_queue_capacity: otelcol_exporter_queue_capacity_.*
    otelcol_scraper_errored_metric_points_total: otelcol_scraper_errored_metric_points(_.*)?
    otelcol_receiver_accepted_spans_total: otelcol_receiver_accepted_spans(_.*)?
    otelcol_receiver_refused_spans_total: otelcol_receiver_refused_spans(_.*)?
    otelcol_exporter_sent_spans_total: otelcol_exporter_sent_spans(_.*)?
    otelcol_exporter_send_failed_spans_total: otelcol_exporter_send_failed_spans(_.*)?
    otelcol_exporter_enqueue_failed_spans_total: otelcol_exporter_enqueue_failed_spans(_.*)?
    otelcol_processor_dropped_spans_total: otelcol_processor_dropped_spans(_.*)?
    otelcol_receiver_accepted_metric_points_total: otelcol_receiver_accepted_metric_points(_.*)?
    otelcol_receiver_refused_metric_points_total: otelcol_receiver_refused_metric_points(_.*)?
    otelcol_exporter_sent_metric_points_total: otelcol_exporter_sent_metric_points(_.*)?
    otelcol_exporter_send_failed_metric_points_total: otelcol_exporter_send_failed_metric_points(_.*)?
    otelcol_exporter_enqueue_failed_metric_points_total: otelcol_exporter_enqueue_failed_metric_points(_.*)?
    otelcol_processor_dropped_metric_points_total: otelcol_processor_dropped_metric_points(_.*)?
    otelcol_receiver_accepted_log_records_total: otelcol_receiver_accepted_log_records(_.*)?
    otelcol_receiver_refused_log_records_total: otelcol_receiver_refused_log_records(_.*)?
    otelcol_exporter_sent_log_records_total: otelcol_exporter_sent_log_records(_.*)?
    otelcol_exporter_send_failed_log_records_total: otelcol_exporter_send_failed_log_records(_.*)?
    otelcol_exporter_enqueue_failed_log_records_total: otelcol_exporter_enqueue_failed_log_records(_.*)?
    otelcol_processor_dropped_log_records_total: otelcol_processor_dropped_log_records(_.*)?
  with:
    by: { anchor: replica, otherwise: [] }
  widgets:
    Up: { rank: 100 }
    Spans not exported: { ifActive: otelcol_receiver_accepted_spans_total }
    Spans refused: { ifActive: otelcol_receiver_accepted_spans_total }
    Spans in: { ifActive: otelcol_receiver_accepted_spans_total }
    Spans out: { ifActive: otelcol_receiver_accepted_spans_total }
    Metric points not exported: { ifActive: otelcol_receiver_accepted_metric_points_total }
    Metric points refused: { ifActive: otelcol_receiver_accepted_metric_points_total }
    Metric points in: { ifActive: otelcol_receiver_accepted_metric_points_total }
    Metric points out: { ifActive: otelcol_receiver_accepted_metric_points_total }
    Log records not exported: { ifActive: otelcol_receiver_accepted_log_records_total }
    Log records refused: { ifActive: otelcol_receiver_accepted_log_records_total }
    Log records in: { ifActive: otelcol_receiver_accepted_log_records_total }
    Log records out: { ifActive: otelcol_receiver_accepted_log_records_total }
  assumptions:
    - Some versions of the Collector report a kind of failure only once it has happened. Those not seen yet are left out.
sections:
  - name: Health
    widgets:
      - title: Up
        description: Collectors that report now, as a share of the most that did in the last 15 minutes. Scaling down shows here too.
        type: gauge
        promql: |-
          clamp_max(100 * count(count by ($(by)) (otelcol_process_memory_rss_bytes{$(match)}))
            / (max_over_time(count(count by ($(by)) (otelcol_process_memory_rss_bytes{$(match)}))[15m:1m]) or vector(1)), 100)
          or vector(0)
        unit: percent
        decimals: 0
        arc: false
        thresholds: { 0: red, 75: yellow, 100: green }
      - title: Fullest queue
        description: At 100%, the exporter turns new data away.
        type: gauge
        promql: |-
          100 * max(max by (exporter, $(by)) (otelcol_exporter_queue_size{$(match)})
            / (max by (exporter, $(by)) (otelcol_exporter_queue_capacity{$(match)}) > 0))
        unit: percent
        thresholds: { 0: green, 50: yellow, 80: red }
      - title: Spans not exported
        description: The share that the worst exporter failed to send in the last 5 minutes. Blank if it tried none.
        type: gauge
        promql: |-
          100 * max(sum by (exporter) (rate(otelcol_exporter_send_failed_spans_total{$(match)}[5m]))
            / (sum by (exporter) (rate(otelcol_exporter_send_failed_spans_total{$(match)}[5m]))
              + sum by (exporter) (rate(otelcol_exporter_sent_spans_total{$(match)}[5m]) or 0 * rate(otelcol_exporter_send_failed_spans_total{$(match)}[5m])) > 0))
          or 0 * (sum(rate(otelcol_exporter_sent_spans_total{$(match)}[5m])) > 0)
        unit: percent
        arc: false
        thresholds: { 0: green, 0.1: yellow, 1: red }
      - title: Spans refused
        description: The share that receivers turned away in the last 5 minutes. Blank if none came.
        type: gauge
        promql: |-
          100 * sum(rate(otelcol_receiver_refused_spans_total{$(match)}[5m]))
          / (sum(rate(otelcol_receiver_refused_spans_total{$(match)}[5m]))
            + sum(rate(otelcol_receiver_accepted_spans_total{$(match)}[5m])) > 0)
        unit: percent
        arc: false
        thresholds: { 0: green, 0.1: yellow, 1: red }
      - title: Metric points not exported
        description: The share that the worst exporter failed to send in the last 5 minutes. Blank if it tried none.
        type: gauge
        promql: |-
          100 * max(sum by (exporter) (rate(otelcol_exporter_send_failed_metric_points_total{$(match)}[5m]))
            / (sum by (exporter) (rate(otelcol_exporter_send_failed_metric_points_total{$(match)}[5m]))
              + sum by (exporter) (rate(otelcol_exporter_sent_metric_points_total{$(match)}[5m]) or 0 * rate(otelcol_exporter_send_failed_metric_points_total{$(match)}[5m])) > 0))
          or 0 * (sum(rate(otelcol_exporter_sent_metric_points_total{$(match)}[5m])) > 0)
        unit: percent
        arc: false
        thresholds: { 0: green, 0.1: yellow, 1: red }
      - title: Metric points refused
        description: The share that receivers turned away in the last 5 minutes. Blank if none came.
        type: gauge
        promql: |-
          100 * sum(rate(otelcol_receiver_refused_metric_points_total{$(match)}[5m]))
          / (sum(rate(otelcol_receiver_refused_metric_points_total{$(match)}[5m]))
            + sum(rate(otelcol_receiver_accepted_metric_points_total{$(match)}[5m])) > 0)
        unit: percent
        arc: false
        thresholds: { 0: green, 0.1: yellow, 1: red }
      - title: Log records not exported
        description: The share that the worst exporter failed to send in the last 5 minutes. Blank if it tried none.
        type: gauge
        promql: |-
          100 * max(sum by (exporter) (rate(otelcol_exporter_send_failed_log_records_total{$(match)}[5m]))
            / (sum by (exporter) (rate(otelcol_exporter_send_failed_log_records_total{$(match)}[5m]))
              + sum by (exporter) (rate(otelcol_exporter_sent_log_records_total{$(match)}[5m]) or 0 * rate(otelcol_exporter_send_failed_log_records_total{$(match)}[5m])) > 0))
          or 0 * (sum(rate(otelcol_exporter_sent_log_records_total{$(match)}[5m])) > 0)
        unit: percent
        arc: false
        thresholds: { 0: green, 0.1: yellow, 1: red }
      - title: Log records refused
        description: The share that receivers turned away in the last 5 minutes. Blank if none came.
        type: gauge
        promql: |-
          100 * sum(rate(otelcol_receiver_refused_log_records_total{$(match)}[5m]))
          / (sum(rate(otelcol_receiver_refused_log_records_total{$(match)}[5m]))
            + sum(rate(otelcol_receiver_accepted_log_records_total{$(match)}[5m])) > 0)
        unit: percent
        arc: false
        thresholds: { 0: green, 0.1: yellow, 1: red }
  - name: Pipelines
    widgets:
      - title: Spans in
        type: lineChart
        queries:
          - promql: sum by (receiver) (rate(otelcol_receiver_accepted_spans_total{$(match)}[${__rate_interval}]))
            legend: '{{receiver}} accepted'
          - promql: sum by (receiver) (rate(otelcol_receiver_refused_spans_total{$(match)}[${__rate_interval}]))
            legend: '{{receiver}} refused'
        customUnit: /s
        min: 0
      - title: Spans out
        type: lineChart
        queries:
          - promql: sum by (exporter) (rate(otelcol_exporter_sent_spans_total{$(match)}[${__rate_interval}]))
            legend: '{{exporter}} sent'
          - promql: sum by (exporter) (rate(otelcol_exporter_send_failed_spans_total{$(match)}[${__rate_interval}]))
            legend: '{{exporter}} failed'
          - promql: sum by (exporter) (rate(otelcol_exporter_enqueue_failed_spans_total{$(match)}[${__rate_interval}]))
            legend: '{{exporter}} not queued'
          - promql: sum by (processor) (rate(otelcol_processor_dropped_spans_total{$(match)}[${__rate_interval}]))
            legend: '{{processor}} dropped'
        customUnit: /s
        min: 0
      - title: Metric points in
        type: lineChart
        queries:
          - promql: sum by (receiver) (rate(otelcol_receiver_accepted_metric_points_total{$(match)}[${__rate_interval}]))
            legend: '{{receiver}} accepted'
          - promql: sum by (receiver) (rate(otelcol_receiver_refused_metric_points_total{$(match)}[${__rate_interval}]))
            legend: '{{receiver}} refused'
        customUnit: /s
        min: 0
      - title: Metric points out
        type: lineChart
        queries:
          - promql: sum by (exporter) (rate(otelcol_exporter_sent_metric_points_total{$(match)}[${__rate_interval}]))
            legend: '{{exporter}} sent'
          - promql: sum by (exporter) (rate(otelcol_exporter_send_failed_metric_points_total{$(match)}[${__rate_interval}]))
            legend: '{{exporter}} failed'
          - promql: sum by (exporter) (rate(otelcol_exporter_enqueue_failed_metric_points_total{$(match)}[${__rate_interval}]))
            legend: '{{exporter}} not queued'
          - promql: sum by (processor) (rate(otelcol_processor_dropped_metric_points_total{$(match)}[${__rate_interval}]))
            legend: '{{processor}} dropped'
        customUnit: /s
        min: 0
      - title: Log records in
        type: lineChart
        queries:
          - promql: sum by (receiver) (rate(otelcol_receiver_accepted_log_records_total{$(match)}[${__rate_interval}]))
            legend: '{{receiver}} accepted'
          - promql: sum by (receiver) (rate(otelcol_receiver_refused_log_records_total{$(match)}[${__rate_interval}]))
            legend: '{{receiver}} refused'
        customUnit: /s
        min: 0
      - title: Log records out
        type: lineChart
        queries:
          - promql: sum by (exporter) (rate(otelcol_exporter_sent_log_records_total{$(match)}[${__rate_interval}]))
            legend: '{{exporter}} sent'
          - promql: sum by (exporter) (rate(otelcol_exporter_send_failed_log_records_total{$(match)}[${__rate_interval}]))
            legend: '{{exporter}} failed'
          - promql: sum by (exporter) (rate(otelcol_exporter_enqueue_failed_log_records_total{$(match)}[${__rate_interval}]))
            legend: '{{exporter}} not queued'
          - promql: sum by (processor) (rate(otelcol_processor_dropped_log_records_total{$(match)}[${__rate_interval}]))
            legend: '{{processor}} dropped'
        customUnit: /s
        min: 0
      - title: Queue use
        description: Each exporter's queue against its capacity, on the collector where it is fullest.
        type: lineChart
        promql: |-
          100 * max by (exporter) (max by (exporter, $(by)) (otelcol_exporter_queue_size{$(match)})
            / (max by (exporter, $(by)) (otelcol_exporter_queue_capacity{$(match)}) > 0))
        unit: percent
        min: 0
      - title: Scrape errors
        description: Metric points that a receiver failed to collect.
        type: lineChart
        promql: sum by (receiver) (rate(otelcol_scraper_errored_metric_points_total{$(match)}[${__rate_interval}]))
        customUnit: /s
        min: 0
  - name: Resources
    widgets:
      - title: Memory
        type: lineChart
        promql: max by ($(by)) (otelcol_process_memory_rss_bytes{$(match)})
        unit: bytesIec
        min: 0
      - title: CPU
        type: lineChart
        promql: sum by ($(by)) (rate(otelcol_process_cpu_seconds_total{$(match)}[${__rate_interval}]))
        customUnit: cores
        min: 0
      - title: Uptime
        description: A fall to zero is a restart.
        type: lineChart
        promql: min by ($(by)) (otelcol_process_uptime_seconds_total{$(match)})
        unit: seconds
        min: 0
        ignore: promql/raw-counter
