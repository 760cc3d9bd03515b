description: A service's logs.
params:
  match: { description: 'Fields that pick the service, such as { $l.applicationname: checkout }.' }
  message: { type: field, default: $d.message, description: The field that holds a log's text. }
  level: { type: dataprime, default: ERROR, description: The lowest severity that is a problem. }
  tier: frequent
sections:
  - name: Health
    widgets:
      - title: Error logs
        type: gauge
        tier: $(tier)
        dataprime: source logs | filter $(match) && $m.severity >= ERROR | count
  - name: Logs
    collapsed: true
    widgets:
      - title: Logs by severity
        type: lineChart
        tier: $(tier)
        dataprime: |-
          source logs | filter $(match)
          | countby $m.timestamp / $p.timeRange.suggestedInterval as time, $m.severity into logs
      - title: Commonest problems
        type: horizontalBarChart
        tier: $(tier)
        dataprime: |-
          source logs | filter $(match) && $m.severity >= $(level)
          | top 8 $(message) as message by count() as logs
      - title: Latest problems
        type: dataTable
        tier: $(tier)
        dataprime: |-
          source logs | filter $(match) && $m.severity >= $(level)
          | orderby $m.timestamp desc | limit 100
          | choose $m.timestamp, $m.severity, $l.subsystemname, $(message) as message
