import { describe, expect, it } from 'vitest';
import { widgetQueries } from '../../src/dashboard/queries.js';
import { dashboardSchema } from '../../src/dashboard/schema.js';
import {
  displaysOf,
  fieldsOf,
  forQuery,
  isCompact,
  isOverTime,
  WIDGET_KINDS,
} from '../../src/dashboard/widgets/index.js';
import { templateOf } from '../../src/plan/templates.js';
import { COMPILERS } from '../../src/plan/widgets/index.js';

const widget = (definition) => ({ node: { definition }, pointer: '/w' });
const metrics = (value, rest = {}) => ({ metrics: { promqlQuery: { value }, ...rest } });

it("describes every kind in Coralogix's schema", () => {
  const kinds = Object.keys(dashboardSchema.root.definitions.WidgetDefinition.properties);
  expect(WIDGET_KINDS.toSorted()).toEqual(kinds.toSorted());
});

it.each(Object.keys(COMPILERS))('%s has a template', (type) => {
  expect(templateOf(type)).toBeTypeOf('object');
});

describe('a classic widget', () => {
  it('has the unit, range and thresholds of its scale', () => {
    const scale = { min: 1, max: 9, thresholds: [{ from: 5, color: 'red' }] };
    expect(displaysOf(widget({ gauge: { unit: 'UNIT_BYTES', ...scale } }))).toMatchObject([
      { pointer: '/w/definition/gauge', unit: 'UNIT_BYTES', scale },
    ]);
  });

  it('gives each query of a line chart its own display', () => {
    const second = {
      query: metrics('b'),
      unit: 'UNIT_SECONDS',
      yAxisMax: 3,
      seriesCountLimit: '20',
    };
    const chart = widget({ lineChart: { queryDefinitions: [{ query: metrics('a') }, second] } });
    expect(forQuery(displaysOf(chart), widgetQueries(chart)[1])).toMatchObject([
      { unit: 'UNIT_SECONDS', axis: { max: 3 }, limit: 20 },
    ]);
  });

  it('reads the groups and the stack of its bars', () => {
    const query = metrics('up', { groupNames: ['job'], stackedGroupName: 'pod' });
    expect(fieldsOf(widget({ barChart: { query } }))).toMatchObject([
      { role: 'group', name: 'job', pointer: '/w/definition/barChart/query/metrics/groupNames/0' },
      { role: 'stack', name: 'pod' },
    ]);
  });

  it("reads a table's named columns", () => {
    expect(fieldsOf(widget({ dataTable: { columns: [{}, { field: 'pod' }] } }))).toMatchObject([
      { role: 'column', name: 'pod', pointer: '/w/definition/dataTable/columns/1/field' },
    ]);
  });

  it.each([
    [{ lineChart: {} }, true],
    [{ barChart: { xAxis: { timeBuckets: {} } } }, true],
    [{ barChart: { xAxis: { value: {} } } }, false],
    [{ gauge: {} }, false],
    [{}, false],
  ])('%j is over time: %s', (definition, expected) => {
    expect(isOverTime({ definition })).toBe(expected);
  });
});

describe('a dynamic widget', () => {
  const queryDefinitions = ['a', 'b'].map((id) => ({ id, query: metrics(id) }));
  const dynamic = (visualization) => widget({ dynamic: { queryDefinitions, visualization } });
  const lines = (queryId) =>
    dynamic({
      timeSeriesLinesMulti: {
        queryDisplaySettings: [
          { queryId, unit: 'UNIT_BYTES', valueFields: [{ keypath: ['size'] }] },
        ],
      },
    });
  const [first, second] = widgetQueries(dynamic({}));

  it('applies its visualization to every query', () => {
    const displays = displaysOf(dynamic({ stat: { max: 5 } }));
    expect(forQuery(displays, second)).toMatchObject([{ scale: { max: 5 } }]);
  });

  it('applies settings to the query that they name', () => {
    expect(forQuery(displaysOf(lines('b')), second)).toMatchObject([{ unit: 'UNIT_BYTES' }]);
    expect(forQuery(fieldsOf(lines('b')), second)).toMatchObject([{ keypath: { keys: ['size'] } }]);
  });

  it.each(['b', 'unknown'])('keeps the settings for "%s" from another query', (queryId) => {
    expect(forQuery(displaysOf(lines(queryId)), first)).toEqual([]);
    expect(forQuery(fieldsOf(lines(queryId)), first)).toEqual([]);
  });

  it('is compact as a stat, and not as a table', () => {
    expect(isCompact(dynamic({ stat: {} }).node)).toBe(true);
    expect(isCompact(dynamic({ table: {} }).node)).toBe(false);
  });

  it.each([
    ['timeSeriesBars', true],
    ['timeSeriesLinesMulti', true],
    ['verticalBars', false],
  ])('knows whether %s is over time', (name, expected) => {
    expect(isOverTime(dynamic({ [name]: {} }).node)).toBe(expected);
  });

  const field = { keypath: ['a'] };
  it.each([
    ['value', { statCard: { primaryValue: { observationField: field } } }],
    [
      'caption',
      { statCard: { primaryValue: { templateVariables: [{ observationField: field }] } } },
    ],
    ['time', { timeSeriesBars: { temporalField: field } }],
    ['subcategory', { pieChart: { subCategoryFields: [field] } }],
    ['latitude', { geomap: { config: { coordinateConfig: { latitudeField: field } } } }],
    ['column', { table: { columns: [{ field }] } }],
    ['rule', { table: { rules: [{ ruleScope: { field } }] } }],
  ])('knows a field that is a %s', (use, visualization) => {
    expect(fieldsOf(dynamic(visualization))).toMatchObject([{ use }]);
  });

  it("finds a card's range", () => {
    const statCard = { colorLabelMapping: { range: { minMax: { custom: { min: 1, max: 5 } } } } };
    expect(displaysOf(dynamic({ statCard }))).toMatchObject([{ scale: { min: 1, max: 5 } }]);
  });

  it("finds a column's unit", () => {
    const properties = [{ definition: { units: { unit: 'UNIT_BYTES' } } }];
    const table = { rules: [{ ruleScope: { field }, properties }] };
    expect(displaysOf(dynamic({ table }))).toMatchObject([
      { unit: 'UNIT_BYTES', column: { keypath: { keys: ['a'] } } },
    ]);
  });
});
