import { describe, expect, it } from 'vitest';
import { build, widgetsIn } from '../support/dashboards.js';
import { converted, grafana, imported, instant, override, panel } from '../support/grafana.js';

const BY_POD = 'sum by (pod) (up)';
const steps = (mode, ...pairs) => ({
  mode,
  steps: pairs.map(([value, color]) => ({ value, color })),
});
const AT_80 = steps('absolute', [null, 'green'], [80, 'red']);
const reducing = (calc, rest = {}) => ({ reduceOptions: { calcs: [calc] }, ...rest });

it.each([
  ['percentunit', { unit: 'ratio' }, 'exact'],
  ['percent', { unit: 'percent' }, 'exact'],
  ['bytes', { unit: 'bytesIec' }, 'exact'],
  ['decbytes', { unit: 'bytes' }, 'exact'],
  ['mbytes', { unit: 'mibytes' }, 'exact'],
  ['decmbytes', { unit: 'mbytes' }, 'exact'],
  ['dtdurations', { unit: 'seconds' }, 'exact'],
  ['reqps', { customUnit: 'req/s' }, 'exact'],
  ['suffix: jobs', { customUnit: 'jobs' }, 'exact'],
  ['constructor', { customUnit: 'constructor' }, 'exact'],
  ['short', {}, 'exact'],
  ['binBps', { unit: 'bytesIec' }, 'lossy'],
  ['bps', { customUnit: 'bit/s' }, 'lossy'],
  ['m', { customUnit: 'min' }, 'lossy'],
  ['dateTimeAsIso', { unit: 'datetime' }, 'unconfirmed'],
])('the unit %s is %j, and %s', (unit, keys, grade) => {
  const result = converted(panel('timeseries', 'up', { defaults: { unit } }));
  const { title, type, promql, ...rest } = result.widget;
  expect([rest, result.grade]).toEqual([keys, grade]);
});

it('our limits do not hide series, slices or small numbers', () => {
  const panels = ['timeseries', 'piechart', 'bargauge', 'stat'].map((type) => panel(type, BY_POD));
  const built = widgetsIn(build(imported(grafana(panels)).text));
  expect(built.map(({ definition }) => definition)).toMatchObject([
    { lineChart: { queryDefinitions: [{ seriesCountLimit: '500', decimal: 4 }] } },
    { pieChart: { maxSlicesPerChart: 100, minSlicePercentage: 0 } },
    { horizontalBarChart: { maxBarsPerChart: 100 } },
    { gauge: { decimal: 4 } },
  ]);
});

describe('a time series', () => {
  const IN_OUT = [
    { expr: 'a', legendFormat: '{{device}} in' },
    { expr: 'b', legendFormat: '{{device}} out' },
  ];
  const STACKED = { custom: { stacking: { mode: 'normal' } } };
  const lines = (settings, queries = IN_OUT) => converted(panel('timeseries', queries, settings));

  it('keeps legends, stacking, scale and threshold lines', () => {
    const custom = {
      stacking: { mode: 'percent' },
      scaleDistribution: { type: 'log' },
      thresholdsStyle: { mode: 'line' },
    };
    expect(lines({ defaults: { custom, thresholds: AT_80 } })).toMatchObject({
      grade: 'exact',
      widget: {
        stack: 'percent',
        scale: 'log',
        thresholds: { 80: 'red' },
        queries: [{ legend: '{{device}} in' }, { legend: '{{device}} out' }],
      },
    });
  });

  it("leaves out Grafana's default threshold, which it does not draw", () => {
    expect(lines({ defaults: { thresholds: AT_80 } }).widget.thresholds).toBeUndefined();
  });

  it('gives a query the unit of an override that picks all of it', () => {
    const result = lines({ overrides: [override('byFrameRefID', 'B', { unit: 's' })] });
    expect(result.grade).toBe('exact');
    expect(result.widget.queries.map(({ unit }) => unit)).toEqual([undefined, 'seconds']);
  });

  it.each([
    ['eth0 out', 'lossy'],
    ['something else', 'exact'],
  ])('with a unit for the series "%s" is %s', (name, grade) => {
    expect(lines({ overrides: [override('byName', name, { unit: 's' })] }).grade).toBe(grade);
  });

  it.each([{ 'custom.transform': 'negative-Y' }, { 'custom.stacking': { mode: 'none' } }])(
    'is not stacked when a series has %j',
    (properties) => {
      const overrides = [override('byRegexp', '/out$/', properties)];
      const { widget, grade } = lines({ defaults: STACKED, overrides });
      expect([widget.stack, widget.queries[1].promql, grade]).toEqual([undefined, 'b', 'lossy']);
    },
  );

  it.each([
    ['byName', 'Value', 'ratio', 'exact'],
    ['byRegexp', '/.*out/', 'ratio', 'exact'],
    ['byRegexp', '/out|eth0/', 'ratio', 'lossy'],
    ['byRegexp', '/^\\D*$/', undefined, 'lossy'],
  ])('with a unit %s %s has %s on its second query, and is %s', (id, options, unit, grade) => {
    const result = lines({ overrides: [override(id, options, { unit: 'percentunit' })] });
    expect([result.widget.unit ?? result.widget.queries[1].unit, result.grade]).toEqual([
      unit,
      grade,
    ]);
  });

  it('does not draw a hidden query', () => {
    const { widget } = lines({}, ['a', { expr: 'b', hide: true }]);
    expect(widget.queries.map(({ visible }) => visible)).toEqual([undefined, false]);
  });

  it('says when it is the data before a computation', () => {
    const transformations = [{ id: 'calculateField' }];
    expect(lines({ transformations })).toMatchObject({
      grade: 'lossy',
      widget: { title: 'Panel: untransformed' },
    });
    expect(lines({ transformations: [{ id: 'calculateField', disabled: true }] }).grade).toBe(
      'exact',
    );
  });
});

describe('a stat', () => {
  const stat = (settings, query = 'sum(up)') => converted(panel('stat', query, settings));

  it.each([
    ['lastNotNull', false, 'last', 'exact'],
    ['mean', false, 'avg', 'unconfirmed'],
    ['max', false, 'max', 'unconfirmed'],
    ['sum', false, 'sum', 'lossy'],
    ['delta', false, undefined, 'none'],
    ['mean', true, undefined, 'exact'],
    ['first', true, undefined, 'exact'],
    ['count', true, undefined, 'none'],
  ])('with %s (instant: %s) reduces by %s, and is %s', (calc, isInstant, reduce, grade) => {
    const result = stat({ options: reducing(calc) }, { expr: 'sum(up)', instant: isInstant });
    expect([result.widget.reduce, result.grade]).toEqual([reduce, grade]);
  });

  it('has a widget for each query that is shown', () => {
    const queries = [{ expr: 'a', hide: true }, { expr: 'b', legendFormat: 'Used' }, 'c'];
    expect(stat({}, queries).widgets).toMatchObject([
      { title: 'Panel: Used', promql: 'b' },
      { title: 'Panel: C', promql: 'c' },
    ]);
  });

  it.each([
    [{ defaults: { thresholds: AT_80 } }, { 0: 'green', 80: 'red' }],
    [{ defaults: { thresholds: AT_80 }, options: { colorMode: 'none' } }, undefined],
    [{ defaults: { thresholds: AT_80, color: { mode: 'fixed' } } }, undefined],
    [
      { defaults: { thresholds: steps('absolute', [null, '#d44a3a'], [0, 'semi-dark-green']) } },
      { '-1': 'red', 0: 'green' },
    ],
    [
      {
        defaults: {
          min: 10,
          max: 20,
          thresholds: steps('percentage', [null, 'green'], [90, 'red']),
        },
      },
      { 0: 'green', 19: 'red' },
    ],
  ])('with %j has the thresholds %j', (settings, thresholds) => {
    expect(stat(settings).widget.thresholds).toEqual(thresholds);
  });

  it('maps values, in the colours of their thresholds', () => {
    const defaults = {
      thresholds: steps('absolute', [null, 'red'], [1, 'green']),
      mappings: [{ type: 'value', options: { 0: { text: 'Down' }, 1: { text: 'Up' } } }],
    };
    expect(stat({ defaults }, instant('up'))).toMatchObject({
      grade: 'unconfirmed',
      widget: {
        mappings: { 0: { text: 'Down', color: 'red' }, 1: { text: 'Up', color: 'green' } },
      },
    });
  });

  it('labels the thresholds with mapped ranges, whose ends are included', () => {
    const result = { text: 'Few', color: 'yellow' };
    const mappings = [{ type: 'range', options: { from: 1, to: 5, result } }];
    expect(stat({ defaults: { thresholds: AT_80, mappings } }).widget.thresholds).toEqual({
      0: 'green',
      1: { color: 'yellow', label: 'Few' },
      5.000005: 'green',
      80: 'red',
    });
  });

  it.each([
    [{ noValue: '0' }, 'lossy'],
    [
      { mappings: [{ type: 'special', options: { match: 'null', result: { text: '0' } } }] },
      'lossy',
    ],
    [
      { mappings: [{ type: 'special', options: { match: 'null', result: { text: 'N/A' } } }] },
      'exact',
    ],
  ])('with %j for no data is %s', (defaults, grade) => {
    expect(stat({ defaults }).grade).toBe(grade);
  });

  it.each([
    [{ textMode: 'name' }, { legendFormat: 'v{{version}}' }],
    [{ reduceOptions: { fields: '/^version$/' } }, { format: 'table' }],
  ])('that shows a label through %j does not show 1', (options, target) => {
    expect(stat({ options }, instant('build_info', target))).toMatchObject({
      grade: 'lossy',
      widget: { type: 'dataTable', columns: ['version'] },
    });
  });

  it('shows only the query that its choice of fields picks', () => {
    const queries = ['sum(a)', 'sum(b)'].map((expr) => instant(expr, { format: 'table' }));
    expect(stat({ options: { reduceOptions: { fields: '/^Value #B$/' } } }, queries)).toMatchObject(
      {
        grade: 'exact',
        widgets: [{ promql: 'sum(b)' }],
      },
    );
  });

  it.each([
    { transformations: [{ id: 'seriesToRows' }] },
    { transformations: [{ id: 'merge' }] },
    { options: { showPercentChange: true } },
    { options: { reduceOptions: { values: true, limit: 3 } } },
    { defaults: { noValue: 'Healthy' } },
  ])('with %j is lossy', (settings) => {
    expect(stat(settings, instant(BY_POD)).grade).toBe('lossy');
  });

  it('with a description that is too long for Coralogix keeps its start', () => {
    expect(stat({ description: 'a'.repeat(5000) }).widget.description).toBe(`${'a'.repeat(4095)}…`);
  });

  it('is not converted when a transformation computes its number', () => {
    expect(stat({ transformations: [{ id: 'calculateField' }] }).grade).toBe('none');
  });
});

describe('an old panel', () => {
  it('singlestat takes the mean unless it says otherwise', () => {
    const old = { format: 'percentunit', thresholds: '0.7,0.9', colorValue: true };
    const colors = ['#299c46', 'rgba(237, 129, 40, 0.89)', '#d44a3a'];
    expect(converted(panel('singlestat', 'up', { ...old, colors })).widget).toMatchObject({
      reduce: 'avg',
      unit: 'ratio',
      thresholds: { 0: 'green', 0.7: 'orange', 0.9: 'red' },
    });
    expect(converted(panel('singlestat', 'up', { valueName: 'current' })).widget.reduce).toBe(
      'last',
    );
  });

  it('pie plugin takes the last value', () => {
    expect(converted(panel('grafana-piechart-panel', BY_POD)).widget).toMatchObject({
      type: 'pieChart',
      reduce: 'last',
    });
  });

  it('graph gives a series on the right that axis, and does not draw a hidden one', () => {
    const queries = ['a', 'b', 'c'].map((expr) => ({ expr, legendFormat: expr }));
    const yaxes = [{ format: 'bytes', max: '9' }, { format: 'percent' }];
    const seriesOverrides = [
      { alias: 'b', yaxis: 2 },
      { alias: 'c', hiddenSeries: true },
    ];
    const graph = panel('graph', queries, { yaxes, seriesOverrides });
    expect(converted(graph).widget.queries).toEqual([
      { promql: 'a', legend: 'a', unit: 'bytesIec', max: 9 },
      { promql: 'b', legend: 'b', unit: 'percent' },
      { promql: 'c', legend: 'c', unit: 'bytesIec', max: 9, visible: false },
    ]);
  });

  it.each([
    [{ nullPointMode: 'null as zero' }, 'lineChart', 'lossy'],
    [{ nullPointMode: 'null as zero', stack: true }, 'lineChart', 'exact'],
    [{ xaxis: { mode: 'series', values: ['current'] } }, 'horizontalBarChart', 'exact'],
    [{ xaxis: { mode: 'histogram' } }, undefined, 'none'],
  ])('graph with %j is a %s, and %s', (settings, type, grade) => {
    const result = converted(panel('graph', BY_POD, settings));
    expect([result.widget.type, result.grade]).toEqual([type, grade]);
  });

  it('table takes the first style that matches a column', () => {
    const styles = [
      { pattern: 'Value', alias: 'Size', type: 'number', unit: 'bytes' },
      { pattern: 'pod', type: 'string' },
      { pattern: '/.*/', type: 'hidden' },
    ];
    const query = instant('sum by (pod, node) (up)', { format: 'table' });
    expect(converted(panel('table', query, { styles })).widget.columns).toEqual({
      pod: {},
      value: { title: 'Size', unit: 'bytesIec' },
    });
  });
});

describe('a table', () => {
  const QUERY = instant('sum by (pod, node) (up)', { format: 'table' });
  const organize = (options) => ({ transformations: [{ id: 'organize', options }] });

  it('is classic and exact while it only chooses and sorts columns', () => {
    const settings = {
      ...organize({ excludeByName: { Time: true, node: true } }),
      options: { sortBy: [{ displayName: 'Value', desc: true }] },
    };
    expect(converted(panel('table', QUERY, settings))).toMatchObject({
      grade: 'exact',
      widget: { type: 'dataTable', columns: ['pod', '#value'], sort: { value: 'desc' } },
    });
  });

  it('finds the overrides of a renamed column', () => {
    const settings = {
      ...organize({ renameByName: { Value: 'Used' }, indexByName: { node: 0, pod: 1, Value: 2 } }),
      overrides: [override('byName', 'Used', { unit: 'percentunit' })],
    };
    const { widget, grade } = converted(panel('table', QUERY, settings));
    expect([Object.entries(widget.columns), grade]).toEqual([
      [
        ['node', {}],
        ['pod', {}],
        ['value', { title: 'Used', unit: 'ratio' }],
      ],
      'unconfirmed',
    ]);
  });

  it('of several queries is a table for each', () => {
    const settings = organize({ renameByName: { 'Value #A': 'CPU', 'Value #B': 'Memory' } });
    expect(converted(panel('table', [QUERY, QUERY], settings))).toMatchObject({
      grade: 'lossy',
      widgets: [{ title: 'Panel: CPU' }, { title: 'Panel: Memory' }],
    });
  });
});

describe('another panel', () => {
  it('pie names each of several queries', () => {
    const queries = [instant('sum(a)', { legendFormat: '"Hits" $1' }), instant('scalar(b)')];
    expect(converted(panel('piechart', queries)).widget).toMatchObject({
      groupBy: ['series'],
      promql:
        'label_replace(sum(a), "series", "\\"Hits\\" $$1", "", "")\nor label_replace(vector(scalar(b)), "series", "B", "", "")',
    });
  });

  it('pie has no slice for a hidden total', () => {
    const overrides = [override('byFrameRefID', 'B', { 'custom.hideFrom': { viz: true } })];
    const pie = panel('piechart', [instant(BY_POD), instant('sum(up)')], { overrides });
    expect(converted(pie).widget.promql).toBe(BY_POD);
  });

  it('bar gauge does not add up series whose labels only the data tells', () => {
    const query = instant('disk_free', { legendFormat: '{{mount}}' });
    expect(converted(panel('bargauge', query))).toMatchObject({
      grade: 'exact',
      widget: { type: 'gauge' },
    });
    expect(converted(panel('piechart', query)).grade).toBe('lossy');
  });

  it.each([
    ['wait_seconds_bucket', 'unconfirmed'],
    ['wait_bucket', 'lossy'],
  ])('heatmap of %s is %s', (metric, grade) => {
    const query = { expr: `sum by (le) (rate(${metric}[5m]))`, format: 'heatmap' };
    expect(converted(panel('heatmap', query))).toMatchObject({
      grade,
      widget: { type: 'heatmap' },
    });
  });

  it.each([
    [{ content: '# Hi\n`<b>`' }, '# Hi\n`<b>`', 'exact'],
    [{ mode: 'html', content: '<p>a*b</p><script>x</script><p>c</p>' }, 'a\\*b\n\nc', 'lossy'],
  ])('text %j becomes %j', (options, text, grade) => {
    expect(converted({ type: 'text', options })).toMatchObject({ grade, widget: { text } });
  });

  it.each([
    [{ type: 'alertlist' }, 'no widget like alertlist'],
    [{ libraryPanel: { uid: 'x', name: 'Shared' } }, 'library panel'],
    [panel('geomap', 'up'), 'no widget like geomap'],
    [panel('stat', { expression: '$A / $B', datasource: { type: '__expr__' } }), '$A / $B'],
    [
      panel('table', { rawSql: 'SELECT ```', datasource: { type: 'mysql' } }),
      '````\nSELECT ```\n````',
    ],
  ])('%j stays as a note', (written, text) => {
    expect(converted(written)).toMatchObject({
      grade: 'none',
      widget: { text: expect.stringContaining(text) },
    });
  });

  it("may reuse another's results, or come from the export's library", () => {
    const reusing = panel('stat', {
      panelId: 1,
      datasource: { type: 'datasource', uid: '-- Dashboard --' },
    });
    const panels = [panel('timeseries', 'a', { id: 1 }), reusing, { libraryPanel: { uid: 'x' } }];
    const __elements = { x: { uid: 'x', model: panel('timeseries', 'b') } };
    const { widgets } = imported(grafana(panels, [], { __elements }));
    expect(widgets.map(({ promql }) => promql)).toEqual(['a', 'a', 'b']);
  });
});
