recipe: exporter
with: { metric: mailer_up }
tests:
  - name: Server and exporter are up
    series:
      'up{instance="a"}': 1x60
      'mailer_up{instance="a"}': 1x60
    expect:
      Up: { value: 1.00, color: green }
  - name: The exporter outlives its server
    series:
      'up{instance="a"}': 1x60
      'mailer_up{instance="a"}': 1x59 0
    expect:
      Up: { value: 0.00, color: red }
  - name: One exporter of two is dead
    series:
      'up{instance="a"}': 1x60
      'up{instance="b"}': 1x59 0
      'mailer_up{instance="a"}': 1x60
      'mailer_up{instance="b"}': 1x59 stale
    expect:
      Up: { value: 0.50, color: red }
  - name: Nothing has been scraped for six minutes
    series:
      'up{instance="a"}': 1x54
      'mailer_up{instance="a"}': 1x54
      clock: 1x60
    expect:
      Up: { value: 0.00, color: red }
