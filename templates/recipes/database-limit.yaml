description: A database connection pool, beside its limit.
params:
  metric: { description: A gauge of the connections in use. }
  limit: { description: A gauge of the most that the pool may open. 0 means no limit. }
  match: {}
  used: { default: {}, description: 'Labels that pick those in use, such as { state: used }.' }
  by: { default: [], description: The label that names the pool. }
scaffold:
  like: database
  if: database
  rank: 65
  topic: saturation
  with:
    limit:
      required: true
      sibling:
        from: (connections?_(in_use|active|usage|count|open)|(in_use|open)_connections)
        to: connections?_(max|limit|max_open)|max_(open_)?connections
    used: { oneOf: [{ label: (.*_)?state, some: used|in_use|active }] }
    by: { label: (.*_)?pool(_name)?|db_name }
sections:
  - name: Resources
    widgets:
      - title: Database connections
        description: Of the busiest instance, since each has a pool of its own.
        type: lineChart
        min: 0
        decimals: 0
        queries:
          - name: In use
            promql: max by ($(by)) ($(metric){$(match), $(used)})
          - name: Limit
            promql: max by ($(by)) ($(limit){$(match)} > 0)
