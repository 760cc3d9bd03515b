description: A service's logs.
params:
  match: { description: 'Fields that pick the service, such as { $l.applicationname: checkout }.' }
  message: { type: field, default: $d.message, description: The field that holds a log's text. }
  level: { type: dataprime, default: ERROR, description: The lowest severity that is a problem. }
  tier: frequent
  window: { default: 5m, description: The range of the tiles in Health. }
scaffold:
  when: [{ rows: logs }]
  rank: 72
  with:
    match: { rows: match }
    tier: { rows: tier }
    window: { rows: window }
    message:
      field:
        - \$d\.(message|msg)
        - \$d\.(logRecord\.)?(body|log|text)
        - .*\.(message|msg|body)
        - \$d\.(event|error)
      otherwise: $d
    # A service that has logged nothing bad would get empty widgets at ERROR.
    level:
      seen: { field: $m.severity, gives: { ERROR: ERROR|CRITICAL, WARNING: WARNING } }
      otherwise: DEBUG
  widgets:
    Commonest problems: { if: [message, level] }
sections:
  - name: Health
    widgets:
      - title: Error logs
        description: Logs of severity ERROR or CRITICAL in the last $(window).
        type: gauge
        tier: $(tier)
        time: $(window)
        dataprime: source logs | filter $(match) && $m.severity >= ERROR | count into errors
        decimals: 0
  - name: Logs
    collapsed: true
    widgets:
      - title: Logs by severity
        type: lineChart
        tier: $(tier)
        dataprime: |-
          source logs | filter $(match)
          | countby $m.timestamp / $p.timeRange.suggestedInterval as time, $m.severity as severity into logs
        decimals: 0
      - title: Commonest problems
        description: The most frequent messages of severity $(level) or worse.
        type: horizontalBarChart
        tier: $(tier)
        dataprime: |-
          source logs | filter $(match) && $m.severity >= $(level)
          | top 8 $(message) as message by count() as logs
        decimals: 0
      - title: Latest problems
        description: The newest logs of severity $(level) or worse.
        type: table
        tier: $(tier)
        dataprime: |-
          source logs | filter $(match) && $m.severity >= $(level)
          | orderby $m.timestamp desc | limit 100
          | choose $m.timestamp as time, $m.severity as severity, $l.subsystemname as subsystem, $(message) as message
