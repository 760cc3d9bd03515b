recipe: python
tests:
  - name: Young objects are collected
    series:
      'python_gc_collections_total{generation="0"}': 0+120x90
      'python_gc_collections_total{generation="2"}': 3x90
      'python_gc_objects_uncollectable_total{generation="2"}': 0x90
    expect:
      Garbage collections: { series: { '0': 2.0, '2': 0.0 } }
      Uncollectable objects: { value: 0.0 }
  - name: Objects leak
    series:
      'python_gc_collections_total{generation="2"}': 0+30x90
      'python_gc_objects_uncollectable_total{generation="2"}': 0+600x90
    expect:
      Garbage collections: { series: { '2': 0.50 } }
      Uncollectable objects: { value: 10.0 }
