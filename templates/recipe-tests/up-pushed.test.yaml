recipe: up-pushed
with: { metric: jobs_waiting }
tests:
  - name: The service is idle, and still reports
    series:
      jobs_waiting: 0x60
    expect:
      Up: { text: Up, color: green }
  - name: Nothing has arrived for six minutes
    series:
      jobs_waiting: 3x54
      clock: 1x60
    expect:
      Up: { text: Silent, color: red }
