description: More views of logs, for a service that has nothing else.
params:
  match: { description: Fields that pick the service. }
  tier: frequent
  window: { default: 5m, description: The range of the tiles in Health. }
scaffold:
  like: logs
  unless: primary
  rank: 60
  # A metric or a span is better evidence of life.
  widgets:
    Up: { unless: [up, spans], rank: 99 }
    Logs: { unless: spans }
sections:
  - name: Health
    widgets:
      - title: Up
        key: logs-up
        description: Whether any logs arrived in the last $(window). A service with nothing to do may be silent too.
        type: gauge
        tier: $(tier)
        time: $(window)
        dataprime: source logs | filter $(match) | aggregate if(count() > 0, 1, 0) as up
        decimals: 0
        min: 0
        max: 1
        thresholds: { 0: red, 1: green }
      - title: Logs
        description: How many arrived in the last $(window).
        type: gauge
        tier: $(tier)
        time: $(window)
        dataprime: source logs | filter $(match) | count into logs
        decimals: 0
  - name: Activity
    widgets:
      - title: Errors over time
        type: lineChart
        tier: $(tier)
        dataprime: |-
          source logs | filter $(match)
          | groupby $m.timestamp / $p.timeRange.suggestedInterval as time aggregate count_if($m.severity >= ERROR) as errors
        decimals: 0
      - title: Logs by subsystem
        type: pieChart
        tier: $(tier)
        dataprime: source logs | filter $(match) | countby $l.subsystemname as subsystem into logs
        decimals: 0
