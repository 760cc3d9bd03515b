import { describe, expect, it } from 'vitest';
import { build, planOf, widgetsIn } from '../support/dashboards.js';
import { check } from '../support/rules.js';

const BY_ROUTE = 'sum by (route) (queue_depth)';
const BY_TWO = 'sum by (env, route) (queue_depth)';
const definitionOf = (widget, plan = {}) => widgetsIn(build(planOf(widget, plan)))[0].definition;

describe('a classic widget', () => {
  it.each([
    [
      {
        type: 'timeseries',
        promql: BY_ROUTE,
        stack: 'percent',
        connectGaps: true,
        scale: 'log',
        limit: 5,
        decimals: 0,
        colors: 'cold',
        time: '7d',
      },
      {
        lineChart: {
          stackedLine: 'STACKED_LINE_RELATIVE',
          connectNulls: true,
          queryDefinitions: [
            {
              scaleType: 'SCALE_TYPE_LOGARITHMIC',
              seriesCountLimit: '5',
              decimal: 0,
              colorScheme: 'cold',
              query: { metrics: { timeFrame: { relativeTimeFrame: '604800s' } } },
            },
          ],
        },
      },
    ],
    [
      { decimals: 1, queries: [{ promql: 'sum(up)' }, { promql: 'max(up)', decimals: 3 }] },
      { lineChart: { queryDefinitions: [{ decimal: 1 }, { decimal: 3 }] } },
    ],
    [
      { type: 'stat', promql: 'sum(up)', reduce: 'max', arc: true },
      {
        gauge: {
          arcDisplay: { valueArc: true },
          query: {
            metrics: {
              aggregation: 'AGGREGATION_MAX',
              promqlQueryType: 'PROM_QL_QUERY_TYPE_RANGE',
            },
          },
        },
      },
    ],
    [
      { type: 'gauge', promql: 'avg(up)', unit: 'ratio', arc: false },
      { gauge: { arcDisplay: { valueArc: false, thresholdArc: false } } },
    ],
    [
      { type: 'barChart', promql: BY_TWO, stack: true, limit: 3 },
      {
        barChart: {
          maxBarsPerChart: 3,
          xAxis: { value: {} },
          query: { metrics: { groupNames: ['env'], stackedGroupName: 'route' } },
        },
      },
    ],
    [
      { type: 'barChart', promql: BY_ROUTE, stack: true },
      {
        barChart: {
          xAxis: { timeBuckets: {} },
          query: {
            metrics: { stackedGroupName: 'route', promqlQueryType: 'PROM_QL_QUERY_TYPE_RANGE' },
          },
        },
      },
    ],
    [
      { type: 'horizontalBarChart', lucene: '', groupBy: ['a', 'b'], stack: true },
      {
        horizontalBarChart: {
          query: {
            logs: {
              groupNamesFields: [{ keypath: ['a'] }],
              stackedGroupNameField: { keypath: ['b'] },
            },
          },
        },
      },
    ],
    [{ type: 'pieChart', promql: BY_ROUTE, limit: 4 }, { pieChart: { maxSlicesPerChart: 4 } }],
    [
      { type: 'dataTable', promql: BY_ROUTE, sort: { value: 'desc' }, limit: 10 },
      {
        dataTable: {
          resultsPerPage: 10,
          orderBy: { field: '#value', orderDirection: 'ORDER_DIRECTION_DESC' },
        },
      },
    ],
  ])('takes %j', (widget, expected) => expect(definitionOf(widget)).toMatchObject(expected));

  it('keeps its own key over a default', () => {
    const defaults = {
      gauge: { decimal: 4, query: { metrics: { aggregation: 'AGGREGATION_AVG' } } },
    };
    const { gauge } = definitionOf(
      { type: 'gauge', promql: 'sum(up)', decimals: 0, reduce: 'min' },
      { defaults },
    );
    expect(gauge).toMatchObject({
      decimal: 0,
      query: { metrics: { aggregation: 'AGGREGATION_MIN' } },
    });
  });
});

it("a line chart's thresholds are horizontal lines on that widget alone", () => {
  const thresholds = { 0.5: 'yellow', 2: { color: 'red', label: 'SLO' } };
  const dashboard = build(
    planOf({ type: 'lineChart', promql: 'max(lag_seconds)', unit: 'seconds', thresholds }),
  );
  const line = (name, color, value) => ({
    name,
    color: `ANNOTATION_COLOR_${color}`,
    scope: { specificWidgets: { widgetIds: [widgetsIn(dashboard)[0].id.value] } },
    source: {
      manual: {
        orientation: 'ANNOTATION_ORIENTATION_HORIZONTAL',
        strategy: { instant: { value, unit: 'UNIT_SECONDS' } },
      },
    },
  });
  expect(dashboard.annotations).toMatchObject([
    line('SLO', 'RED', 2),
    line('W0: 0.5', 'YELLOW', 0.5),
  ]);
});

it.each([
  [{ promql: 'sum by (pod) (restarts) > 0' }, { metrics: { labels: ['pod'] } }],
  [
    { lucene: 'deployed', source: 'spans' },
    { spans: { strategy: { instant: { timestampField: { scope: 'DATASET_SCOPE_METADATA' } } } } },
  ],
  [
    { dataprime: 'source logs | filter a == 1' },
    { dataprime: { strategy: { instant: { timestampField: { keypath: ['timestamp'] } } } } },
  ],
  [
    { dataprime: 'source logs | choose version, $m.timestamp as at', text: '{{version}}' },
    {
      dataprime: {
        messageTemplate: '{{version}}',
        labelFields: [{ keypath: ['version'] }],
        strategy: { instant: { timestampField: { keypath: ['at'] } } },
      },
    },
  ],
])('an annotation of %j', (query, source) => {
  const plan = planOf({ text: 'x' }, { annotations: [{ name: 'Deploys', ...query }] });
  expect(build(plan).annotations).toMatchObject([{ name: 'Deploys', enabled: true, source }]);
});

it("links belong to the dashboard or to their widget, and name the widget's kind of data", () => {
  const other = 'o'.repeat(21);
  const widgets = [
    { type: 'gauge', promql: 'sum(up)' },
    { type: 'dataTable', lucene: '', links: [{ title: 'More', dashboard: other }] },
  ];
  const dashboard = build(
    planOf(widgets, { links: [{ title: 'More', url: 'https://example.com/{{pod}}' }] }),
  );
  const [general, particular] = dashboard.actions;
  expect(general).toMatchObject({
    dataSource: 'ACTION_DATA_SOURCE_TYPE_METRICS',
    definition: { customAction: { url: 'https://example.com/{{pod}}' } },
  });
  expect(general).not.toHaveProperty('widgetId');
  expect(particular).toMatchObject({
    dataSource: 'ACTION_DATA_SOURCE_TYPE_LOGS',
    widgetId: widgetsIn(dashboard)[1].id.value,
    definition: { goToDashboardAction: { dashboardId: other } },
  });
  expect(particular.id).not.toBe(general.id);
});

const repeating = (repeat) => ({
  variables: { pod: { values: ['a'], multi: true } },
  sections: [{ name: 'Pod', repeat, widgets: [{ text: 'x' }] }],
});

it('a section repeats for a variable', () => {
  expect(
    build(planOf([], repeating('pod'))).layout.sections[0].options.custom.repetitiveVar,
  ).toEqual({ name: 'pod' });
});

const gauge = (rest) => ({ widget: { type: 'gauge', promql: 'sum(up)', ...rest } });
const table = (rest) => ({ widget: { type: 'table', promql: BY_ROUTE, ...rest } });

it.each([
  [gauge({ sparkline: true }), 'sparkline', 'lineChart with legend: false'],
  [gauge({ width: 6 }), 'width', 'share its width'],
  [gauge({ type: 'state-timeline' }), 'state-timeline', 'heatmap'],
  [gauge({ type: 'lineChart', stacking: 'normal' }), 'stacking', 'stack: true'],
  [
    { widget: { type: 'table', queries: [{ promql: 'up' }, { promql: 'go_goroutines' }] } },
    'queries',
    'label_replace',
  ],
  [gauge({ stack: true }), 'stack', 'change the type to lineChart'],
  [gauge({ mappings: { 1: 'Up' }, form: 'classic' }), 'mappings', 'form: dynamic'],
  [gauge({ mappings: { 1: 'Up' }, reduce: 'max' }), 'mappings', 'max_over_time'],
  [
    gauge({ mappings: { 1: 'Up' }, thresholds: { 0: 'red' } }),
    'thresholds',
    'label the thresholds',
  ],
  [gauge({ mappings: { 1: { color: 'gren' } } }), 'gren', 'Did you mean green?'],
  [
    gauge({ promql: undefined, dataprime: 'source logs | count', reduce: 'max' }),
    'reduce',
    'only for PromQL',
  ],
  [gauge({ type: 'lineChart', thresholds: { 1: '#8844ff' } }), '#8844ff', 'Use green, yellow'],
  [gauge({ type: 'barChart', stack: true }), 'true', 'a group to stack by'],
  [gauge({ type: 'barChart', promql: BY_TWO, stack: 'percent' }), 'percent', 'only a line chart'],
  [gauge({ time: '0s' }), '0s', 'cannot be zero'],
  [
    gauge({ links: [{ title: 'x', url: 'javascript:alert(1)' }] }),
    'javascript:alert(1)',
    'http://',
  ],
  [gauge({ links: [{ title: 'Nowhere' }] }), 'title', 'leads nowhere'],
  [table({ form: 'classic' }), 'classic', 'type: dataTable'],
  [table({ columns: { rout: { title: 'Route' } } }), 'rout', 'Did you mean route?'],
  [table({ columns: { route: { link: 'ftp://example.com' } } }), 'ftp://example.com', 'http://'],
  [table({ columns: { route: { mappings: { a: { color: 'red' } } } } }), 'color', 'only text'],
  [table({ type: 'dataTable', columns: { route: { title: 'Route' } } }), 'route', 'type: table'],
  [table({ type: 'dataTable', sort: { rout: 'asc' } }), 'rout', 'Did you mean route?'],
  [table({ limit: 5 }), 'limit', 'topk(5'],
  [{ plan: repeating('pods') }, 'pods', 'Did you mean pod?'],
  [
    { plan: { annotations: [{ name: 'A', dataprime: 'source logs | choose a' }] } },
    'source logs | choose a',
    'needs a time',
  ],
])('%j is an error at its line', async (given, underlines, says) => {
  expect(await check(given)).toEqual([
    {
      rule: expect.stringMatching(/^plan\//),
      level: 'error',
      underlines: expect.stringContaining(underlines),
      text: expect.stringContaining(says),
    },
  ]);
});
