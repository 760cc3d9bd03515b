import { expect, it } from 'vitest';
import { converted, panel } from '../support/grafana.js';

const datasource = { type: 'elasticsearch', uid: 'logs' };
const OVER_TIME = { type: 'date_histogram', field: '@timestamp' };
const terms = (field) => ({ type: 'terms', field, settings: { size: '10' } });
const APP = {
  name: 'App',
  type: 'query',
  datasource,
  query: '{"find": "terms", "field": "coralogix.metadata.applicationName"}',
  multi: true,
};
const logs = (type, target) => converted(panel(type, target, { datasource }), [APP]);

it('a date histogram is a line for each metric, by its terms', () => {
  const metrics = [
    { type: 'count' },
    { type: 'cardinality', field: 'user.keyword' },
    { type: 'percentiles', field: 'took.numeric', settings: { percents: ['99.9'] } },
    { type: 'avg', field: 'unseen', hide: true },
  ];
  const bucketAggs = [terms('http.route.keyword'), OVER_TIME];
  const { grade, why, widget, plan } = logs('timeseries', {
    query: 'app:"$App"',
    metrics,
    bucketAggs,
  });
  const shared = { lucene: 'app:${app}', groupBy: ['http.route'] };
  expect(widget.queries).toEqual([
    { name: 'count', ...shared },
    { name: 'distinct_count(user)', aggregate: 'distinct_count(user)', ...shared },
    { name: 'percentile(0.999, took)', aggregate: 'percentile(0.999, took)', ...shared },
  ]);
  expect(plan.variables.app.field).toBe('$l.applicationname');
  expect([grade, why]).toEqual(['lossy', expect.stringContaining('only the top groups')]);
});

it('filters are a query each', () => {
  const filters = [{ query: 'a:1 OR a:2', label: 'Low' }, { query: '*' }];
  const bucketAggs = [{ type: 'filters', settings: { filters } }, OVER_TIME];
  expect(logs('graph', { query: 'b:1', bucketAggs }).widget.queries).toEqual([
    { name: 'Low', lucene: '(b:1) AND (a:1 OR a:2)' },
    { name: '*', lucene: 'b:1' },
  ]);
});

it.each([
  ['logs', { metrics: [{ type: 'logs' }] }, 'dataTable'],
  ['table', { metrics: [{ type: 'raw_data' }] }, 'dataTable'],
  ['stat', { bucketAggs: [OVER_TIME] }, 'gauge'],
  ['piechart', { bucketAggs: [terms('level')] }, 'pieChart'],
  ['table', { bucketAggs: [terms('level')] }, 'horizontalBarChart'],
])('%s with %j is a %s, and never exact', (type, target, ours) => {
  expect(logs(type, target)).toMatchObject({ grade: 'lossy', widget: { type: ours, lucene: '' } });
});

it.each([
  { metrics: [{ type: 'derivative', field: '1' }] },
  { metrics: [{ type: 'avg', field: 'a', settings: { script: '_value * 8' } }] },
  { bucketAggs: [{ type: 'geohash_grid' }] },
  { queryType: 'PPL' },
])('%j is kept as text', (target) => {
  expect(logs('timeseries', { query: 'level:error', ...target })).toMatchObject({
    grade: 'none',
    widget: { text: expect.stringContaining('level:error') },
  });
});
