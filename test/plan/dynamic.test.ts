import { describe, expect, it } from 'vitest';
import { build, faultsOf, planOf, widgetsIn } from '../support/dashboards.js';
import { check } from '../support/rules.js';

const BUCKET = '$m.timestamp / $p.timeRange.suggestedInterval as t';
const rows = (rest) => `source logs | ${rest}`;
const QUERIES = {
  total: [
    { promql: 'sum(up)' },
    { dataprime: rows('count into n') },
    { lucene: 'a:1' },
    { lucene: '', source: 'spans' },
  ],
  groups: [
    { promql: 'sum by (env) (up)' },
    { dataprime: rows('groupby env aggregate count() as n') },
    { query: { groupBy: 'env', select: { n: { count: '*' } } } },
    { lucene: '', groupBy: '$l.applicationname', aggregate: 'max(took)' },
  ],
  time: [
    { promql: 'sum(up)' },
    { dataprime: rows(`groupby ${BUCKET}, env aggregate count() as n`) },
    { lucene: '', aggregate: 'avg(took)' },
  ],
  grid: [
    { promql: 'sum by (env, pod) (up)' },
    { promql: 'sum by (env) (up)' },
    { dataprime: rows(`groupby ${BUCKET}, env aggregate count() as n`) },
    { lucene: '', groupBy: ['env', 'route'] },
  ],
  places: [
    { promql: 'sum by (region) (up)' },
    { dataprime: rows('choose geo.lat:number as lat, geo.lon:number as lon') },
    { lucene: '', latitude: 'geo.y', longitude: 'geo.x' },
  ],
  raw: [{ dataprime: rows('filter a == 1') }, { lucene: '' }, { lucene: '', source: 'spans' }],
};

const dynamicOf = (widget, plan = {}) =>
  widgetsIn(build(planOf(widget, plan)))[0].definition.dynamic;
const visualOf = (widget) => dynamicOf({ form: 'dynamic', ...widget }).visualization;
const field = (...keypath) => ({ keypath, scope: 'DATASET_SCOPE_USER_DATA' });

describe.each([
  ['stat', 'statCard', ['total', 'groups']],
  ['hexagon', 'hexagonBins', ['groups']],
  ['pieChart', 'pieChart', ['groups']],
  ['barChart', 'verticalBars', ['groups']],
  ['barChart', 'timeSeriesBars', ['time']],
  ['horizontalBarChart', 'horizontalBars', ['groups']],
  ['lineChart', 'timeSeriesLinesMulti', ['time']],
  ['heatmap', 'heatmap', ['grid']],
  ['geomap', 'geomap', ['places']],
  ['table', 'table', ['groups', 'raw']],
])('a %s is a %s, with no warning', (type, visualization, shapes) => {
  it.each(shapes.flatMap((shape) => QUERIES[shape]))('%j', (query) => {
    expect(Object.keys(visualOf({ type, ...query }))).toEqual([visualization]);
    expect(faultsOf(planOf({ type, form: 'dynamic', ...query }))).toEqual([]);
  });
});

it.each([
  [
    { type: 'gauge', promql: 'avg by (env) (up)', unit: 'ratio', decimals: 1 },
    {
      gauge: {
        valueFields: [field('value')],
        categoryFields: [field('env')],
        max: 1,
        unit: 'UNIT_PERCENT_ZERO_ONE',
        decimalPrecision: 1,
      },
    },
  ],
  [
    {
      type: 'stat',
      dataprime: rows('aggregate any_value(state:string) as state'),
      mappings: { ok: { color: 'green' } },
    },
    {
      statCard: {
        primaryValue: { observationField: field('state') },
        categoryFields: [],
        colorLabelMapping: {
          value: { sections: [{ value: 'ok', mapTo: 'ok', color: 'COLOR_SOLID_TYPE_GREEN' }] },
        },
      },
    },
  ],
  [
    { type: 'pieChart', lucene: '', groupBy: '$l.applicationname' },
    { pieChart: { valueField: field('count_0'), categoryFields: [field('applicationname')] } },
  ],
  [
    {
      type: 'barChart',
      dataprime: rows('groupby status, env aggregate count() as n, max(took) as worst'),
      value: 'worst',
      stack: true,
    },
    {
      verticalBars: {
        valueField: field('worst'),
        categoryFields: [field('status')],
        subCategoryFields: [field('env')],
      },
    },
  ],
  [
    {
      type: 'lineChart',
      dataprime: rows(`groupby ${BUCKET}, user.plan aggregate count() as n, avg(took) as mean`),
    },
    {
      timeSeriesLinesMulti: {
        queryDisplaySettings: [
          {
            temporalField: field('t'),
            valueFields: [field('n'), field('mean')],
            categoryFields: [field('user', 'plan')],
          },
        ],
      },
    },
  ],
  [
    {
      type: 'heatmap',
      promql: 'sum by (le) (rate(wait_seconds_bucket[1m]))',
      colors: 'red-reversed',
    },
    {
      heatmap: {
        yAxisFields: [field('le')],
        histogramBucketUnit: 'HEATMAP_HISTOGRAM_BUCKET_UNIT_SECONDS',
        colorRange: 'COLOR_GRADIENT_TYPE_RED_REVERSED',
      },
    },
  ],
  [
    { type: 'geomap', dataprime: rows('groupby aws_region aggregate count() as n') },
    {
      geomap: {
        config: { awsRegionConfig: { awsRegionField: field('aws_region') } },
        aggregation: { sum: { field: field('n') } },
      },
    },
  ],
  [
    {
      type: 'table',
      lucene: '',
      groupBy: '$l.subsystemname',
      columns: ['$l.subsystemname', 'count'],
    },
    { table: { columns: [{ field: field('subsystemname') }, { field: field('count_0') }] } },
  ],
  [
    {
      type: 'table',
      promql: 'sum by (pod) (memory_bytes)',
      unit: 'bytes',
      columns: { pod: 200, value: { mappings: { 0: 'None' } } },
    },
    {
      table: {
        settings: { columnWidths: [{ columnName: 'pod', width: 200 }] },
        rules: [
          {
            ruleScope: { field: field('value') },
            properties: [
              { definition: { units: { unit: 'UNIT_BYTES' } } },
              {
                definition: {
                  valuesMapping: { mappings: [{ inputValue: '0', replaceValue: 'None' }] },
                },
              },
            ],
          },
        ],
      },
    },
  ],
])('infers the fields of %j', (widget, expected) =>
  expect(visualOf(widget)).toMatchObject(expected),
);

it('bars of several queries point at each by its id', () => {
  const queries = ['sum', 'max'].map((name) => ({ name, promql: `${name} by (env) (up)` }));
  const { queryDefinitions, visualization } = dynamicOf({ type: 'barChart', queries });
  expect(visualization.verticalBarsMulti.queryFieldSettings).toEqual(
    queryDefinitions.map(({ id }) => ({ queryId: id, valueField: field('value') })),
  );
});

it("a table's limit goes into its DataPrime query, after any comment", () => {
  const { queryDefinitions } = dynamicOf({
    type: 'table',
    dataprime: 'source logs # all',
    limit: 5,
  });
  expect(queryDefinitions[0].query.dataprime.dataprimeQuery.text).toBe(
    'source logs # all\n| limit 5',
  );
});

it.each([
  [{ type: 'gauge', promql: 'sum(up)' }, 'dynamic'],
  [{ type: 'gauge', promql: 'sum(up)', form: 'classic' }, 'gauge'],
  [{ type: 'gauge', promql: 'sum(up)', reduce: 'max' }, 'gauge'],
  [{ type: 'dataTable', lucene: '' }, 'dataTable'],
  [{ text: 'Hello' }, 'markdown'],
])('under a dynamic plan, %j is a %s', (widget, kind) => {
  expect(Object.keys(widgetsIn(build(planOf(widget, { form: 'dynamic' })))[0].definition)).toEqual([
    kind,
  ]);
});

it.each([
  [{ type: 'stat', dataprime: rows('aggregate count()') }, 'count() as hits'],
  [{ type: 'table', dataprime: rows('groupby a aggregate avg(b)') }, 'has none'],
  [{ type: 'stat', lucene: '', aggregate: 'avg(took)' }, 'Lucene cannot give it an alias'],
  [{ type: 'stat', dataprime: rows('filter a == 1') }, 'name the column in value'],
  [
    { type: 'pieChart', dataprime: rows('groupby a aggregate count() as n, sum(b) as s') },
    'Name one column',
  ],
  [
    { type: 'pieChart', dataprime: rows('groupby a aggregate count() as hits'), value: 'hit' },
    'Did you mean hits?',
  ],
  [{ type: 'lineChart', dataprime: rows('count into n') }, 'needs a time'],
  [{ type: 'heatmap', promql: 'sum(up)' }, 'two axes'],
  [{ type: 'geomap', promql: 'sum by (pod) (up)' }, 'needs a place'],
  [{ type: 'table', promql: 'up' }, 'List them in columns'],
  [{ type: 'table', lucene: '', unit: 'bytes' }, 'under a column'],
  [
    { type: 'barChart', queries: [{ promql: 'sum by (a) (up)' }, { promql: 'sum by (b) (up)' }] },
    'same groups',
  ],
  [{ type: 'lineChart', queries: [{ promql: 'sum(up)', time: '1h' }] }, 'share one time range'],
  [{ text: 'Hello' }, 'no dynamic markdown'],
])('%j is refused with the next step', async (widget, says) => {
  expect(await check({ widget: { form: 'dynamic', ...widget } })).toMatchObject([
    { level: 'error', text: expect.stringContaining(says) },
  ]);
});
