import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { withMark } from '../../src/dashboard/mark.js';
import { withServerDefaults } from '../../src/dashboard/server-defaults.js';
import { pullPlan } from '../../src/pull/plan/pull-plan.js';
import { EXAMPLE, workspace } from '../support/cx.js';
import { build, ID, jsonOf, planOf, widgetsIn } from '../support/dashboards.js';
import { DASHBOARDS, FOLDERS, tenant } from '../support/servers.js';

const idOf = (letter) => letter.repeat(21);

async function tenantWith(folderNames, dashboards) {
  const server = await tenant();
  const folderIds = {};
  for (const name of folderNames)
    folderIds[name] = (
      await server.api('POST', FOLDERS, { requestId: name, folder: { name } })
    ).body.folderId;
  for (const { folder, ...dashboard } of dashboards) {
    const placed = { ...dashboard, folderId: folder && { value: folderIds[folder] } };
    expect(
      (await server.api('POST', DASHBOARDS, { requestId: dashboard.id, dashboard: placed })).status,
    ).toBe(200);
  }
  return server;
}

describe('dashboards pull', () => {
  it('gives back the plan that a live dashboard was built from, without the mark', async () => {
    const plan = planOf(
      [
        {
          type: 'gauge',
          promql: 'sum(up)',
          unit: 'percent',
          thresholds: { 0: 'red', 99: 'green' },
        },
        {
          type: 'lineChart',
          lucene: 'error',
          aggregate: 'percentile(0.95, $d.took)',
          groupBy: '$l.subsystemname',
        },
        { dataprime: 'source logs | countby user', columns: { user: 200, _count: 'auto' } },
      ],
      {
        description: 'Ours',
        variables: { env: ['prod', 'staging'], pod: { metric: 'up', label: 'pod', multi: true } },
        filters: [{ label: 'env', not: 'dev' }],
      },
    );
    const marked = withMark(build(plan), { owner: 'shop', source: 'a.yaml' });
    const server = await tenantWith(['A/B'], [{ ...marked, folder: 'A/B' }]);
    const { code, stdout } = await workspace({}, server.url).cx(`dashboards pull ${ID}`);
    expect(code).toBe(0);
    expect(parse(stdout)).toEqual({ ...plan, folder: ['A/B'], pulled: expect.any(String) });
  });

  it('mirrors folders, gives awkward names safe files, and pulls one folder', async () => {
    const named = (letter, name, folder?) => ({ ...jsonOf(), id: idOf(letter), name, folder });
    const dashboards = [
      named('a', 'Cart', 'Shop'),
      named('b', 'CART', 'Shop'),
      named('c', '../../x', '..'),
      named('d', '?'),
    ];
    const { cx, dir } = workspace({}, (await tenantWith(['Shop', '..'], dashboards)).url);
    expect((await cx('dashboards pull --all --out all')).code).toBe(0);
    expect(readdirSync(join(dir, 'all'), { recursive: true }).sort()).toEqual([
      'shop',
      `shop/cart-${idOf('a')}.yaml`,
      `shop/cart-${idOf('b')}.yaml`,
      'untitled',
      'untitled.yaml',
      'untitled/x.yaml',
    ]);
    const { json } = await cx('dashboards pull --folder Shop --out all -o json');
    expect(json.map(({ name, action }) => `${name} ${action}`)).toEqual([
      'Cart unchanged',
      'CART unchanged',
    ]);
  });

  it('finds the file that a dashboard already has, and takes no other', async () => {
    const dashboards = [
      jsonOf(),
      jsonOf([{}], { id: idOf('b'), name: 'Mine' }),
      jsonOf([{}], { id: idOf('c'), name: 'cx' }),
    ];
    const fleet = planOf([], { id: undefined, name: '$(n)', each: { n: ['x', 'y'] } });
    const { cx } = workspace(
      { 'd/mine.yaml': planOf([]), 'fleet.yaml': fleet },
      (await tenantWith([], dashboards)).url,
    );
    const { json } = await cx('dashboards pull --all --out d -o json');
    expect(json.map(({ file, action }) => `${file} ${action}`).sort()).toEqual([
      'd/cx_.yaml create',
      `d/mine-${idOf('b')}.yaml create`,
      'd/mine.yaml conflict',
    ]);
    expect((await cx(`dashboards pull ${ID} --out fleet.yaml --force`)).stderr).toContain(
      'makes several dashboards',
    );
  });

  it('pulls the rest when one dashboard is missing', async () => {
    const { cx, read } = workspace({}, (await tenantWith([], [jsonOf()])).url);
    const { code, stderr } = await cx(`dashboards pull ${idOf('z')} ${ID} --out d --format json`);
    expect(code).toBe(1);
    expect(JSON.parse(read('d/shop-test.json')).id).toEqual(ID);
    expect(stderr).toContain(`Could not pull ${idOf('z')}`);
  });

  it('replaces a changed file only with --force', async () => {
    const { cx, read } = workspace({ 'a.json': jsonOf(), 'a.yaml': '# mine\n' });
    const refused = await cx('dashboards pull --from-file a.json --out a.yaml --yes');
    expect(refused.code).toBe(1);
    expect(read('a.yaml')).toBe('# mine\n');
    expect(refused.stderr).toContain('--force');
    expect((await cx('dashboards pull --from-file a.json --out a.yaml --force')).code).toBe(0);
    expect(parse(read('a.yaml')).id).toBe(ID);
  });

  it.each(['', ' --all --from-file a.json', ' --from-file .'])(
    'refuses the usage "pull%s"',
    async (rest) => {
      const { cx } = workspace({ 'a.json': jsonOf(), 'b.json': jsonOf() }, 'http://127.0.0.1:1');
      expect((await cx(`dashboards pull${rest}`)).code).toBe(2);
    },
  );
});

describe('defaults', () => {
  it("give way to a widget's keys and raw, and keep to its query language", () => {
    const gauge = {
      decimal: 0,
      unit: 'UNIT_USD',
      query: { metrics: { aggregation: 'AGGREGATION_SUM' } },
    };
    const widgets = [
      { type: 'gauge', promql: 'up' },
      { type: 'gauge', lucene: '', unit: 'bytes', raw: { definition: { gauge: { decimal: 5 } } } },
    ];
    const [first, second] = widgetsIn(build(planOf(widgets, { defaults: { gauge } }))).map(
      (each) => each.definition.gauge,
    );
    expect(first).toMatchObject(gauge);
    expect(second.decimal).toBe(5);
    expect(second.unit).toBe('UNIT_BYTES');
    expect(Object.keys(second.query)).toEqual(['logs']);
  });

  it('state once what pulled widgets share', () => {
    const line = {
      type: 'lineChart',
      promql: 'up',
      raw: { definition: { lineChart: { useDataTimeRange: true } } },
    };
    expect(parse(pullPlan(build(planOf([line, line]))))).toEqual(
      planOf(
        [1, 2].map(() => ({ type: 'lineChart', promql: 'up' })),
        { defaults: { lineChart: { useDataTimeRange: true } } },
      ),
    );
  });
});

describe('generated dashboards', () => {
  const TEXTS = [
    '',
    ' ',
    '404',
    '1.10',
    'null',
    '$(x)',
    '$$(x)',
    '$<env>',
    'a: b #c',
    ' a\n b\n\n',
    'a\r\nb',
    '\n',
    'a \n\tb ',
    'é😀\u0085\u2028',
    '<<',
    '{{a}}',
    'a\n---\nb',
    'a\n\n',
  ];
  const others = [
    'pieChart',
    'barChart',
    'horizontalBarChart',
    'hexagon',
    'dataTable',
    'lineChart',
  ].flatMap((type) => [
    { type, promql: 'sum by (a) (up)' },
    { type, lucene: 'x', ...(type !== 'dataTable' && { groupBy: 'a' }) },
  ]);
  const dynamic = { raw: { definition: { dynamic: { visualization: { table: {} } } } } };
  const reference = { raw: { reference: { dashboardId: ID } } };
  const bases = [
    build(EXAMPLE),
    build(planOf([...others, { text: 'Hi' }, dynamic, reference], { filters: [{ field: 'a' }] })),
  ];

  function mutated(value, random) {
    const pick = (items) => items[Math.floor(random() * items.length)];
    if (typeof value === 'string') return random() < 0.08 ? pick(TEXTS) : value;
    if (typeof value !== 'object')
      return random() < 0.1 ? (typeof value === 'number' ? pick([0, -1, 2.5]) : !value) : value;
    if (Array.isArray(value))
      return value
        .flatMap((item) => (random() < 0.1 ? pick([[], [item, item]]) : [item]))
        .map((item) => mutated(item, random));
    const kept = Object.entries(value).filter(() => random() > 0.03);
    const unknown =
      random() < 0.02
        ? [[`new${pick(TEXTS)}`, pick([pick(TEXTS), [], {}, [{ a: null }], false])]]
        : [];
    return Object.fromEntries([
      ...kept.map(([key, member]) => [key, mutated(member, random)]),
      ...unknown,
    ]);
  }

  it('survive pull and build, with their widgets as widgets', () => {
    let state = 1;
    const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
    for (let round = 0; round < 60; round++) {
      const dashboard = build(JSON.stringify({ layout: {}, ...mutated(bases[round % 2], random) }));
      const text = pullPlan(dashboard);
      expect(withServerDefaults(build(text))).toEqual(withServerDefaults(dashboard));
      expect(parse(text).raw?.layout?.sections, `round ${round}`).toBeUndefined();
    }
  }, 60_000);
});
