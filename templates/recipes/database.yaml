description: A database connection pool.
params:
  metric: { description: A gauge of connections. }
  match: {}
  by: { default: [], description: 'The label that names the pool, state or pod.' }
sections:
  - name: Resources
    widgets:
      - title: Database connections
        type: lineChart
        promql: sum by ($(by)) ($(metric){$(match)})
        min: 0
