description: Whether a service is up. Silence counts as down.
params:
  metric: { default: up, description: 'A gauge that is 1 for each instance that is up, or else 0.' }
  match: { default: {}, description: Labels that pick the service. }
scaffold:
  when:
    # What an exporter says of its server, as opposed to the state of one part or dependency.
    - metric: '[a-zA-Z0-9]+(_[a-zA-Z0-9]+)?_up'
      except: (.*_)?(backend|server|upstream|network|link|interface|port|peer|node|member|target|dependency|connection|db|database|scaled?|warm(ed)?|caught|back(ed)?)_up
      types: [gauge]
    - up
  covers: up|scrape_.*
  with:
    metric: { anchor: name }
  widgets:
    Up: { rank: 99 }
  assumptions:
    - if: exporter
      text: The metrics come from an exporter, so its own CPU, memory and runtime are left out.
sections:
  - name: Health
    widgets:
      - title: Up
        description: The share of instances that are up. It is 0 when none reports.
        type: gauge
        promql: avg($(metric){$(match)}) or vector(0)
        unit: ratio
        decimals: 0
        thresholds: { 0: red, 0.51: yellow, 1: green }
