description: More views of logs, for a service that has nothing else.
params:
  match: { description: Fields that pick the service. }
  tier: frequent
scaffold:
  like: logs
  unless: primary
  rank: 60
sections:
  - name: Health
    widgets:
      - title: Logs
        type: gauge
        tier: $(tier)
        dataprime: source logs | filter $(match) | count
  - name: Activity
    widgets:
      - title: Errors over time
        type: lineChart
        tier: $(tier)
        dataprime: |-
          source logs | filter $(match)
          | groupby $m.timestamp / $p.timeRange.suggestedInterval as time aggregate count_if($m.severity >= ERROR) as errors
      - title: Logs by subsystem
        type: pieChart
        tier: $(tier)
        dataprime: source logs | filter $(match) | countby $l.subsystemname into logs
