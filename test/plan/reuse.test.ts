import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { nodesOf as dataprimeNodes } from '../../src/dataprime/ast.js';
import { parseLucene, unescapeLucene } from '../../src/dataprime/lucene.js';
import { parseDataprime } from '../../src/dataprime/parse.js';
import { queriesOf } from '../../src/dashboard/queries.js';
import { recipeNames } from '../../src/plan/reuse/recipes.js';
import { parsePromql } from '../../src/promql/parse.js';
import { workspace } from '../support/cx.js';
import { build, faultsOf, ID, planOf } from '../support/dashboards.js';
import { describeWith } from '../support/programs.js';
import { PROMETHEUS, startPrometheus } from '../support/prometheus.js';

const textsOf = (plan) => queriesOf(build(plan)).map(({ text }) => text);
const using = (use, given, rest = {}) => ({
  version: 1,
  id: ID,
  name: 'Shop - Test',
  sections: [{ use, with: given }],
  ...rest,
});

describe('a parameter', () => {
  it('stays a value in whatever query it lands', () => {
    const widgets = [
      { type: 'gauge', promql: `up{a="$(v)", b=$(v), c=~'$(v)', $(m)}` },
      {
        type: 'gauge',
        dataprime:
          "source logs | filter a == '$(v)' && b == $(v) && $(m) && c.matches(/^$(v)$/) | count",
      },
      { type: 'gauge', lucene: 'a:"$(v)" AND b:$(v)' },
    ];
    const value = fc
      .array(fc.constantFrom(...'ab \'"`\\/.*|(){}$\n'), { minLength: 1, maxLength: 8 })
      .map((parts) => `x${parts.join('')}`);
    fc.assert(
      fc.property(value, (v) => {
        const written = v.replaceAll('$(', '$$$(');
        const [promql, dataprime, lucene] = textsOf(
          planOf(widgets, { params: { v: written, m: { d: written } } }),
        );
        const { root, variables } = parsePromql(promql);
        const [a, b, c, d] = root.matchers.map((matcher) => matcher.value.value);
        expect(a).toEqual(v);
        expect(b).toEqual(v);
        expect(d).toEqual(v);
        expect(new RegExp(`^${c}$`).test(v)).toBe(true);
        expect(variables.filter(({ spelling }) => spelling !== 'bare')).toEqual([]);
        const nodes = dataprimeNodes(parseDataprime(dataprime).root.stages[1].condition);
        expect(nodes.filter(({ kind }) => kind === 'string').map((node) => node.value)).toEqual([
          v,
          v,
          v,
        ]);
        expect(new RegExp(nodes.find(({ kind }) => kind === 'regex').pattern).test(v)).toBe(true);
        const [phrase, term, ...others] = parseLucene(lucene).root.clauses.map(
          ({ node }) => node.text,
        );
        expect(phrase).toEqual(v);
        expect(unescapeLucene(term)).toEqual(v);
        expect(others).toEqual([]);
      }),
      { seed: 5, numRuns: 150 },
    );
  });

  it('may be a list, a map, a number or nothing', () => {
    const params = {
      none: {},
      by: [],
      labels: ['a', 'b'],
      m: { env: ['x.y', 'z'], code: { not: { regex: '5..' } } },
      version: 2,
      window: '5m',
    };
    const promql =
      'sum by ($(by)) (up{$(none)}) + sum by ($(labels), $(by)) (rate(x{$(none), $(m), v=$(version)}[$(window)]))';
    expect(textsOf(planOf({ type: 'gauge', promql }, { params }))).toEqual([
      String.raw`sum(up) + sum by (a, b) (rate(x{env=~"x\\.y|z", code!~"5..", v="2"}[5m]))`,
    ]);
  });

  it.each([
    [{ promql: 'sum($(v))' }, 'must be a name'],
    [{ promql: 'up{a="$(w)"}' }, 'no parameter "w"'],
    [{ dataprime: 'source $(v)' }, 'must be a name'],
  ])('is refused where it would become code: %j', (query, words) => {
    expect(
      faultsOf(planOf({ type: 'gauge', ...query }, { params: { v: 'a) or b(' } })),
    ).toMatchObject([{ line: 9, message: expect.stringContaining(words) }]);
  });
});

describe('instances', () => {
  const plan = (rest) =>
    planOf(
      { text: 'x' },
      {
        name: '$(service) - $(env)',
        params: { env: 'prod' },
        each: { service: ['cart', 'search'] },
        ...rest,
      },
    );
  const built = async (content, flags = '') =>
    (await workspace({ 'a.yaml': content }).cx(`dashboards build a.yaml -o json${flags}`)).json;

  it('have frozen ids that do not depend on one another', async () => {
    const both = await built(plan({ instance: '$(env)' }));
    expect(both.map(({ id, name }) => `${id} ${name}`)).toMatchInlineSnapshot(`
      [
        "TTep5SENdQY9KJ94Vvv5f cart - prod",
        "Sb23cJa4cOjpcyTfXPgGt search - prod",
      ]
    `);
    expect(await built(plan({ instance: '$(env)', each: { service: ['search'] } }))).toEqual(
      both[1],
    );
    expect(
      (await built(plan({ instance: '$(env)' }), ' --set env=staging --set service=cart')).id,
    ).not.toBe(both[0].id);
  });

  it('keep their ids when --fix pins one', async () => {
    const { cx } = workspace({ 'a.yaml': plan({ id: undefined }) });
    const before = await cx('dashboards build a.yaml');
    expect((await cx('dashboards check a.yaml --fix')).stderr).toContain('Fixed 1 finding');
    expect((await cx('dashboards build a.yaml')).stdout).toBe(before.stdout);
  });

  it('must change when --set changes the name', async () => {
    expect((await built(plan({}), ' --set env=staging')).error.message).toContain(
      'changes the name but not the instance',
    );
    expect((await built(plan({}), ' --set evn=staging')).error.code).toBe('unknown-parameter');
  });
});

describe('recipes', () => {
  const recipe = {
    params: { metric: null },
    sections: [
      {
        name: 'Mine',
        widgets: [{ title: 'T', type: 'gauge', promql: 'sum($(metric)) + nope(up)' }],
      },
    ],
  };

  it('of your own show both places of a finding, and are not taken for plans', async () => {
    const { cx } = workspace({
      'a.yaml': using('./lib/r.yaml', { metric: 'a_much_longer_name' }),
      'lib/r.yaml': recipe,
    });
    const { stdout } = await cx('dashboards check .');
    expect(stdout).toMatch(
      /^lib\/r.yaml:8:34 [^]*nope\(up\)\n.* \^{4}\n[^]*See also a.yaml:5:10\n\n1 error in 1 dashboard/,
    );
  });

  it.each([
    [using('./a.yaml'), 'use each other: a.yaml → a.yaml'],
    [using('./r.yaml'), 'needs "metric"'],
    [using('./r.yaml', { metrik: 'a' }), 'Did you mean metric?'],
    [using('./gone.yaml'), 'Cannot read gone.yaml'],
    [using('htp'), 'Did you mean http?'],
  ])('explain a wrong use (%#)', async (plan, words) => {
    expect(
      await workspace({ 'a.yaml': plan, 'r.yaml': recipe }).cx('dashboards build a.yaml'),
    ).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(words),
    });
  });

  const NEEDS = {
    errors: { metric: 'a_total', failed: { code: '500' } },
    traffic: { metric: 'a_total' },
    'error-counter': { metric: 'a_total', failures: 'b_total' },
    'database-limit': { metric: 'a', limit: 'b' },
    'request-slo': { metric: 'a_total', succeeded: { code: { not: '500' } } },
    'slo-events': { good: 'a_total{ok="1"}', total: 'a_total', by: 'region' },
    'slo-windows': { query: 'max(lag)', threshold: 1 },
    ...Object.fromEntries(
      [
        'latency',
        'latency-p99',
        'latency-mean',
        'latency-quantiles',
        'queue',
        'dead-letters',
        'database',
        'up-pushed',
        'exporter',
      ].map((name) => [name, { metric: 'a' }]),
    ),
    ...Object.fromEntries(
      ['logs', 'log-volume', 'spans'].map((name) => [name, { match: { app: 'a' } }]),
    ),
  };

  it.each(recipeNames())('%s draws no error or warning', (name) => {
    expect(faultsOf(using(name, NEEDS[name]))).toEqual([]);
  });
});

describeWith(PROMETHEUS, 'SLO recipes on a real Prometheus', () => {
  const END = 1_750_000_200 + 150;
  let prometheus;
  beforeAll(async () => {
    const series = (name, valueAt) =>
      Array.from(
        { length: 1441 },
        (_, minute) => `${name} ${valueAt(minute)} ${END - (1440 - minute) * 60}`,
      );
    const share = (total) => (minute) => (total * minute) / 1440;
    const lines = [
      ...series('jobs_total{ok="1"}', share(9800)),
      ...series('jobs_total{ok="0"}', share(200)),
      ...series('lag', (minute) => (minute >= 1003 && minute < 1007 ? 9 : 1)),
    ];
    prometheus = await startPrometheus(`${lines.join('\n')}\n# EOF\n`);
  });
  afterAll(() => prometheus.stop());

  const valuesOf = (plan) =>
    Promise.all(
      textsOf(plan).map(async (query) =>
        Number(
          (
            await (
              await fetch(
                `${prometheus.url}/api/v1/query?${new URLSearchParams({ query, time: END })}`,
              )
            ).json()
          ).data.result[0].value[1],
        ),
      ),
    );

  it('give 98% for 9,800 good events of 10,000', async () => {
    const values = await valuesOf(
      using('slo-events', {
        good: 'jobs_total{ok="1"}',
        total: 'jobs_total',
        period: '1d',
        target: 96,
      }),
    );
    expect(values.map((value) => value.toFixed(6))).toEqual(['98.000000', '50.000000', '0.500000']);
  });

  it('give 99.305% for 143 good windows of 144', async () => {
    const [sli, budget, burn] = await valuesOf(
      using('slo-windows', { query: 'max(lag)', threshold: 2, period: '12h' }),
    );
    expect(sli.toFixed(4)).toBe('99.3056');
    expect(budget.toFixed(2)).toBe('30.56');
    expect(burn).toBe(0);
  });
});
