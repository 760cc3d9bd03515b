description: A database connection pool.
params:
  metric: { description: A gauge of connections. }
  match: {}
  by: { default: [], description: 'The label that names the pool, state or pod.' }
scaffold:
  when:
    - metric:
        - hikaricp_connections_active
        - .*(db|sql|jdbc|pg|pool).*connections?_(in_use|active|usage|count)
        - .*(db|sql).*(in_use_connections|connections_open)
        - .*(db|sql).*open_connections
      except: (.*_)?max_.*
      types: [gauge]
  rank: 64
  topic: saturation
  with:
    metric: { anchor: name }
    by: { label: [state|pool(_name)?, (k8s_)?pod(_name)?, instance] }
sections:
  - name: Resources
    widgets:
      - title: Database connections
        type: lineChart
        promql: sum by ($(by)) ($(metric){$(match)})
        min: 0
        decimals: 0
