recipe: slo-events
with:
  good: sum(increase(jobs_done_total[1m])) by (queue)
  total: sum by (queue) (jobs_done_total + jobs_failed_total)
  target: 96
  period: 1h
tests:
  - name: Nothing has failed, so the counter of failures does not exist
    series:
      'jobs_done_total{queue="mail"}': 0+100x90
    expect:
      Availability SLI, 1h: { value: 100.0, color: green }
      Availability budget left, 1h: { value: 100.0, color: green }
  - name: One queue fails one job in ten, and another one in fifty
    series:
      'jobs_done_total{queue="mail"}': 0+90x90
      'jobs_failed_total{queue="mail"}': 0+10x90
      'jobs_done_total{queue="sms"}': 0+98x90
      'jobs_failed_total{queue="sms"}': 0+2x90
    expect:
      Availability SLI, 1h: { series: { mail: 90.0, sms: 98.0 } }
      Availability budget left, 1h: { series: { mail: -150.0, sms: 50.0 } }
      Availability burn rate, 1h: { series: { mail: 2.50, sms: 0.50 } }
  - name: Every job fails
    series:
      'jobs_failed_total{queue="mail"}': 0+10x90
    expect:
      Availability SLI, 1h: { value: 0.0, color: red }
  - name: No traffic is not success
    series:
      'jobs_done_total{queue="mail"}': 5x90
    expect:
      Availability SLI, 1h: { empty: true }
