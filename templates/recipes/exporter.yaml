description: Whether a server and the exporter that watches it are both up.
params:
  metric: { description: "The exporter's gauge that is 1 while it reaches its server." }
  match: { default: {}, description: Labels that pick the service. }
scaffold:
  when:
    # The same names as in the recipe `up`.
    - metric: '[a-zA-Z0-9]+(_[a-zA-Z0-9]+)?_up'
      except: (.*_)?(backend|server|upstream|network|link|interface|port|peer|node|member|target|dependency|connection|db|database|scaled?|warm(ed)?|caught|back(ed)?)_up
      types: [gauge]
    # These exporters run inside the program, so the runtime is the program's own.
    - { metric: .+_exporter_.+, except: (otel|otlp|jmx).* }
  replaces: [process, go, python]
  covers: (go|process|promhttp)_.*|.+_exporter_.+
  with:
    metric: { anchor: name }
    match: { oneOf: [{ metric: .*_up }] }
  widgets:
    Up: { rank: 99.5, if: match }
  assumptions:
    - The metrics come from an exporter, so its own CPU, memory and runtime are left out.
sections:
  - name: Health
    widgets:
      - title: Up
        description: The share of instances that are up. One whose exporter does not answer counts as down.
        type: gauge
        promql: avg($(metric){$(match)}) * avg(up{$(match)}) or vector(0)
        unit: ratio
        decimals: 0
        thresholds: { 0: red, 0.51: yellow, 1: green }
