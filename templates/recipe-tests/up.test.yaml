recipe: up
tests:
  - name: Every instance is up
    series:
      'up{instance="a"}': 1x60
      'up{instance="b"}': 1x60
    expect:
      Up: { value: 1.00, color: green }
  - name: One instance of three has just died
    series:
      'up{instance="a"}': 1x60
      'up{instance="b"}': 1x60
      'up{instance="c"}': 1x59 0
    expect:
      Up: { value: 0.67, color: yellow }
  - name: The only instance has just died
    series:
      'up{instance="a"}': 1x59 0
    expect:
      Up: { value: 0.00, color: red }
  - name: Nothing has been scraped for six minutes
    series:
      'up{instance="a"}': 1x54
      clock: 1x60
    expect:
      Up: { value: 0.00, color: red }
