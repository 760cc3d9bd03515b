recipe: dotnet-monitor-http
tests:
  - name: Every request succeeds
    series:
      'microsoftaspnetcorehosting_total_requests{instance="a"}': 0+180x90
      'microsoftaspnetcorehosting_failed_requests{instance="a"}': 0x90
    expect:
      Success rate: { value: 100, color: green }
      Request rate: { value: 3.0 }
      Traffic: { value: 3.0 }
  - name: Requests pile up and fail
    series:
      'microsoftaspnetcorehosting_current_requests{instance="a"}': 1x60 900x29
      'microsoftaspnetcorehosting_total_requests{instance="a"}': 0+600x90
      'microsoftaspnetcorehosting_failed_requests{instance="a"}': 0+120x90
    expect:
      Requests in progress: { value: 900 }
      Success rate: { value: 80.0, color: red }
      Error rate: { value: 20.0 }
