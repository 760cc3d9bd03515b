import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { EXAMPLE, underlined, workspace } from '../support/cx.js';
import { build, faultsOf, fileOf, planOf, widgetsIn } from '../support/dashboards.js';

const definitionOf = (widget) => Object.values(widgetsIn(build(planOf(widget)))[0].definition)[0];

it('builds the same bytes to stdout, to a file and to a folder', async () => {
  const { cx, read } = workspace({ 'a.yaml': EXAMPLE });
  const { stdout } = await cx('dashboards build -', { stdin: EXAMPLE });
  await cx('dashboards build a.yaml --out x.json');
  await cx('dashboards build --from-file a.yaml --out out');
  expect(read('x.json')).toEqual(stdout);
  expect(read('out/a.json')).toEqual(stdout);
  expect((await cx('dashboards check a.yaml x.json --strict')).stdout).not.toContain('warning');
});

it('outlines a plan as Markdown, with its text kept as text', async () => {
  const plan = planOf(
    { title: 'a|b <i>', type: 'gauge', dataprime: 'source logs | count' },
    { assumptions: ['No traces.'] },
  );
  const { stdout } = await workspace({ 'a.yaml': plan }).cx('dashboards outline a.yaml');
  expect(stdout).toContain('| 1 | a\\|b \\<i> | gauge | DataPrime | `source logs \\| count` |');
  expect(stdout).toContain('## Assumptions and gaps\n\n- No traces.');
});

describe('widgets', () => {
  const QUERIES = {
    promql: { promql: 'sum by (job) (up)' },
    dataprime: {
      dataprime:
        'source logs | groupby $m.timestamp / $p.timeRange.suggestedInterval as t, job aggregate count() as n',
    },
    lucene: { lucene: 'level:error' },
  };
  const types = [
    'gauge',
    'lineChart',
    'pieChart',
    'dataTable',
    'barChart',
    'horizontalBarChart',
    'hexagon',
  ];

  it.each(types.flatMap((type) => Object.keys(QUERIES).map((language) => [type, language])))(
    '%s takes %s',
    (type, language) => {
      const plan = planOf({
        type,
        ...QUERIES[language],
        ...(type !== 'dataTable' && { groupBy: 'job' }),
      });
      expect(faultsOf(plan)).toEqual([]);
      expect(JSON.stringify(build(plan))).toContain(QUERIES[language][language]);
    },
  );

  it('infers groups, columns and series names from PromQL', () => {
    const promql = 'histogram_quantile(0.9, sum by (le, route, env) (rate(x_bucket[${__range}])))';
    expect(definitionOf({ type: 'pieChart', promql }).query.metrics).toMatchObject({
      groupNames: ['route', 'env'],
      promqlQueryType: 'PROM_QL_QUERY_TYPE_INSTANT',
    });
    expect(definitionOf({ type: 'dataTable', promql }).columns.map(({ field }) => field)).toEqual([
      'route',
      'env',
      '#value',
    ]);
    expect(
      definitionOf({ type: 'lineChart', queries: [{ name: 'p90', promql }] }).queryDefinitions[0]
        .seriesNameTemplate,
    ).toBe('p90 {{route}} {{env}}');
  });

  it("derives a gauge's range from its unit and thresholds", () => {
    expect(
      definitionOf({
        type: 'stat',
        promql: 'up',
        unit: 'Percent',
        thresholds: { 99: 'green', 0: 'red' },
      }),
    ).toMatchObject({
      min: 0,
      max: 100,
      thresholds: [{ from: 0, color: 'var(--c-visualization-red-05)' }, { from: 99 }],
    });
    expect(
      definitionOf({ type: 'gauge', promql: 'up', thresholds: { 0: 'green', 50: 'red' } }),
    ).toMatchObject({
      max: 100,
      unit: 'UNIT_NUMBER',
    });
  });

  it('lays out four gauges or two charts to a row', () => {
    const widgets = [...Array(5).fill('gauge'), ...Array(3).fill('lineChart'), 'dataTable'].map(
      (type) => ({
        type,
        promql: 'up',
      }),
    );
    expect(build(planOf(widgets)).layout.sections[0].rows.map((row) => row.widgets.length)).toEqual(
      [4, 1, 2, 1, 1],
    );
  });

  it('applies raw as a merge patch, and points findings into it', () => {
    const plan = planOf({
      type: 'gauge',
      promql: 'up',
      raw: { definition: { gauge: { decimal: null, unit: 'UNIT_SECOND' } } },
    });
    expect(widgetsIn(build(plan))[0].definition.gauge).not.toHaveProperty('decimal');
    expect(faultsOf(plan).map((finding) => underlined(fileOf(plan).text, finding))).toEqual([
      'UNIT_SECOND',
    ]);
  });

  it.each([
    [{ type: 'markdown', promql: 'up' }, 'A markdown widget cannot have "promql".'],
    [{ type: 'gauge', queries: [{ promql: 'up' }] }, 'A gauge widget cannot have "queries".'],
    [{ type: 'gauge', promql: 'up', lucene: 'a' }, 'cannot stand beside'],
    [{ type: 'pieChart', promql: 'sum(up)' }, 'needs something to slice by'],
    [{ type: 'gauge' }, 'This gauge has no query.'],
    [{ type: 'gague', promql: 'up' }, '"type" cannot be "gague".'],
  ])('refuses %j', (widget, words) => {
    expect(faultsOf(planOf(widget))).toMatchObject([{ message: expect.stringContaining(words) }]);
  });
});

describe('variables', () => {
  it.each([
    [['a', 'b'], 'static', 'singleString'],
    [{ values: [{ value: 'a', label: 'A' }], multi: true }, 'static', 'multiString'],
    [{ default: 'x' }, 'defaultStringValue', 'singleString'],
    [{ type: 'number', values: ['1'] }, 'static', 'singleNumeric'],
    [{ type: 'number', dataprime: 'source logs | count' }, 'queryText', 'singleNumeric'],
    [{ type: 'regex', default: '.*' }, 'defaultRegexValue', 'regex'],
    [{ type: 'lucene' }, 'defaultLuceneValue', 'lucene'],
    [{ type: 'interval', default: '1d6h30m' }, 'defaultIntervalValue', 'interval'],
    [{ metrics: 'http_.*' }, 'metricName', 'singleString'],
    [{ labels: 'http_.*' }, 'labelName', 'singleString'],
    [{ label: 'pod', metric: 'up', where: { env: { not: ['dev'] } } }, 'notEquals', 'singleString'],
    [{ field: '$l.serviceName', source: 'spans' }, 'spansQuery', 'singleString'],
  ])('builds %j', (variable, source, value) => {
    const plan = planOf({ text: '${v}' }, { variables: { v: variable } });
    const [built] = build(plan).variablesV2;
    expect(JSON.stringify(built.source)).toContain(`"${source}"`);
    expect(Object.keys(built.value)).toEqual([value]);
    expect(faultsOf(plan)).toEqual([]);
  });

  it('refuses a type and source that Coralogix does not pair', () => {
    expect(
      faultsOf(planOf({ text: '' }, { variables: { v: { type: 'regex', values: ['a'] } } }))[0]
        .message,
    ).toContain('no regex variable');
  });
});

describe('ids', () => {
  const idsOf = (titles) =>
    Object.fromEntries(
      widgetsIn(build(planOf(titles.map((title) => ({ title, text: 'x' }))))).map(
        ({ title, id }) => [title, id.value],
      ),
    );

  it('do not move when other widgets come, go or move', () => {
    const titles = fc.uniqueArray(fc.stringMatching(/^[a-z ]{1,8}$/), {
      minLength: 1,
      maxLength: 8,
    });
    const lists = titles.chain((all) => fc.tuple(fc.constant(all), fc.shuffledSubarray(all)));
    fc.assert(
      fc.property(lists, ([all, some]) => void expect(idsOf(all)).toMatchObject(idsOf(some))),
      { seed: 1, numRuns: 40 },
    );
  });

  it('are frozen: a change here would orphan deployed dashboards', () => {
    const twice = { title: 'Twice', type: 'lineChart', promql: 'up' };
    const plan = planOf([{ text: 'x' }, twice, twice], {
      id: undefined,
      folder: 'A/B',
      variables: { v: ['a'] },
      filters: [{ label: 'env' }],
    });
    expect(JSON.stringify(build(plan)).match(/(?<="id":(\{"value":)?")[^"]+/g))
      .toMatchInlineSnapshot(`
      [
        "WiAFbBEXhNks58OCP7rKT",
        "4bc0937d-ec00-4ae0-84ed-ebf1cb006b79",
        "9488d41d-3a4d-434c-9592-244f304001cd",
        "48591ed3-4324-4f22-9c4b-cbe746f59a85",
        "de1004e9-e304-4c4d-98ea-a9a77674ea00",
        "e46592c3-53c3-4bf4-a83d-51706cc10e78",
        "9048fa7d-b26d-4606-9a23-dfb49c6d739b",
        "cf18bd33-b1d5-4854-b133-35768d56dc2c",
        "953ca5b7-aec4-4f95-9c36-b924577336d1",
        "d7219360-8035-4121-bb2f-9f640d8700d2",
        "725b1308-684c-4db6-8d9c-31a816bbac08",
      ]
    `);
  });
});
