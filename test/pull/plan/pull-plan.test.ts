import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { isStoredAs, withServerDefaults } from '../../../src/dashboard/server-defaults.js';
import { pullPlan } from '../../../src/pull/plan/pull-plan.js';
import { build, faultsOf, planOf, widgetsIn } from '../../support/dashboards.js';
import { blocksIn } from '../../support/examples.js';

const pulled = (plan) => pullPlan(withServerDefaults(build(plan)));
const PODS = 'sum by (pod) (up)';

describe('pullPlan', () => {
  it.each(blocksIn('docs/how-to.md', 'yaml').map((text, index) => [index, parse(text)]))(
    'needs no raw for how-to %i',
    (_, snippet) => {
      const plan = Array.isArray(snippet) ? planOf(snippet) : planOf([{ text: 'Hi' }], snippet);
      expect(pulled(plan)).not.toMatch(/\b(raw|defaults):/);
    },
  );

  it.each([
    ['gauge', { innerArc: true }, { showInnerArc: true }],
    ['gauge', { outerArc: false }, { showOuterArc: false }],
    ['gauge', { showRange: true }, { showMinMax: true }],
    ['gauge', { showNames: false }, { displaySeriesName: false }],
    ['gauge', { thresholdType: 'relative' }, { thresholdType: 'THRESHOLD_TYPE_RELATIVE' }],
    ['gauge', { thresholdBy: 'background' }, { thresholdBy: 'THRESHOLD_BY_BACKGROUND' }],
    ['gauge', { fullNumbers: true }, { decimalPrecision: true }],
    ['hexagon', { legendBy: 'groups' }, { legendBy: 'LEGEND_BY_GROUPS' }],
    ['lineChart', { legendPlacement: 'side' }, { legend: { placement: 'LEGEND_PLACEMENT_SIDE' } }],
    ['lineChart', { legendColumns: ['max'] }, { legend: { columns: ['LEGEND_COLUMN_MAX'] } }],
    ['lineChart', { legendByQuery: false }, { legend: { groupByQuery: false } }],
    [
      'lineChart',
      { tooltip: 'single', tooltipLabels: true },
      { tooltip: { type: 'TOOLTIP_TYPE_SINGLE', showLabels: true } },
    ],
    [
      'lineChart',
      { buckets: 96, visible: false, hashColors: true },
      {
        queryDefinitions: [
          { resolution: { bucketsPresented: 96 }, isVisible: false, hashColors: true },
        ],
      },
    ],
    [
      'lineChart',
      { maxPoints: 50, minInterval: '30s' },
      {
        queryDefinitions: [
          { intervalResolution: { auto: { maximumDataPoints: 50, minimumInterval: '30s' } } },
        ],
      },
    ],
    [
      'lineChart',
      { limitBy: 'pointCount' },
      {
        queryDefinitions: [
          { query: { metrics: { seriesLimitType: 'METRICS_SERIES_LIMIT_TYPE_BY_POINT_COUNT' } } },
        ],
      },
    ],
    [
      'dataTable',
      { limit: 10, rowStyle: 'twoLine' },
      { resultsPerPage: 10, rowStyle: 'ROW_STYLE_TWO_LINE' },
    ],
    [
      'dataTable',
      { editor: 'builder', promqlType: 'range' },
      {
        query: {
          metrics: {
            editorMode: 'METRICS_QUERY_EDITOR_MODE_BUILDER',
            promqlQueryType: 'PROM_QL_QUERY_TYPE_RANGE',
          },
        },
      },
    ],
    [
      'barChart',
      { sortBy: 'name', colorBy: 'stack' },
      { sortBy: 'SORT_BY_TYPE_NAME', colorsBy: { stack: {} } },
    ],
    [
      'barChart',
      { stackLimit: 3, stackLegend: 'x' },
      { stackDefinition: { maxSlicesPerBar: 3, stackNameTemplate: 'x' } },
    ],
    [
      'horizontalBarChart',
      { axisBy: 'value', showValues: false },
      { yAxisViewBy: { value: {} }, displayOnBar: false },
    ],
    ['pieChart', { showTotal: true, minSlice: 5 }, { showTotal: true, minSlicePercentage: 5 }],
    [
      'pieChart',
      { showLabels: false, showPercentages: false },
      { labelDefinition: { isVisible: false, showPercentage: false } },
    ],
  ])('builds a %s with %j, and gives the keys back', (type, keys, definition) => {
    const plan = planOf({ type, promql: PODS, ...keys });
    expect(widgetsIn(build(plan))[0].definition[type]).toMatchObject(definition);
    expect(parse(pulled(plan))).toEqual(plan);
  });

  it.each([
    { filters: [{ label: 'pod', all: true }] },
    { variables: { env: { legacy: true, default: 'prod' } } },
    { variables: { pod: { legacy: true, metric: 'up', label: 'pod', multi: true } } },
    { variables: { env: { legacy: true, values: ['a', 'b'], default: 'b', order: 'asc' } } },
    { sections: [{ internal: true, widgets: [{ text: 'Hi' }] }] },
  ])('gives back %j', (keys) => {
    const plan = planOf({ text: 'Hi' }, keys);
    expect(parse(pulled(plan))).toEqual(plan);
  });

  it('keeps a legacy variable in the older list', () => {
    const { variables } = build(planOf([], { variables: { env: { legacy: true, default: 'a' } } }));
    expect(variables).toMatchObject([{ name: 'env', definition: { constant: { value: 'a' } } }]);
  });

  it('refuses a key that a legacy variable cannot keep', () => {
    const plan = planOf([], { variables: { env: { legacy: true, promql: 'up' } } });
    expect(faultsOf(plan)[0].message).toBe('This legacy variable cannot have "promql".');
  });

  it.each([
    [[], false],
    [['a'], true],
  ])('with the hidden series %j, having raw is %s', (querySeries, hasRaw) => {
    const legend = { seriesVisibility: { querySeries, annotationSeries: [] } };
    const raw = { definition: { lineChart: { legend } } };
    expect(pulled(planOf({ type: 'lineChart', promql: 'up', raw })).includes('raw:')).toBe(hasRaw);
  });

  it('pulls what a plan can say back to an equal dashboard, without raw', () => {
    const one = fc.constantFrom;
    const query = one(
      { promql: 'sum by (pod, env) (up)' },
      { dataprime: 'source logs | groupby pod, env aggregate count() as hits' },
      { lucene: 'error', groupBy: ['pod', 'env'] },
    );
    const thresholds = one({ 0: 'green', 5: { color: 'red', label: 'Bad' } }, { 0.5: 'yellow' });
    const links = one([{ title: 'Runbook', url: 'https://example.com/a' }]);
    const shared = { unit: one('seconds', 'percent'), decimals: one(0, 3), time: one('1h'), links };
    const axis = { scale: one('log'), max: one(9), limit: one(5), colors: one('cold') };
    const widgetOf = (type, keys) =>
      fc.record({ type: one(type), ...shared, ...keys }, { requiredKeys: ['type'] });
    const form = one('dynamic');
    const look = fc.oneof(
      widgetOf('gauge', { form, thresholds, arc: fc.boolean(), max: one(50) }),
      widgetOf('gauge', { mappings: one({ 0: { text: 'Down', color: 'red' }, 1: 'Up' }) }),
      widgetOf('hexagon', { form, thresholds }),
      widgetOf('lineChart', { ...axis, thresholds, stack: one(true, 'percent') }),
      widgetOf('barChart', { form, ...axis, stack: one(true) }),
      widgetOf('horizontalBarChart', { form, ...axis, stack: one(true) }),
      widgetOf('pieChart', { form, limit: one(3), legend: one(false, '{{pod}}') }),
      widgetOf('heatmap', { colors: one('red'), max: one(7) }),
      widgetOf('table', { thresholds }),
    );
    const widget = fc.tuple(look, query).map(([keys, text]) => ({ ...keys, ...text }));
    const property = fc.property(fc.array(widget, { minLength: 1, maxLength: 4 }), (widgets) => {
      const plan = planOf(widgets);
      const text = pulled(plan);
      expect(isStoredAs(build(text), build(plan))).toBe(true);
      expect(text).not.toContain('raw:');
    });
    fc.assert(property, { seed: 13, numRuns: 40, endOnFailure: true });
  });
});
