import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { labelDimension } from '../../src/discover/values.js';
import { scaffoldPlan } from '../../src/scaffold/scaffold.js';
import { workspace } from '../support/cx.js';
import { faultsOf } from '../support/dashboards.js';
import { tenant } from '../support/servers.js';
import { snapshotOf } from '../support/snapshots.js';

const field = (path, values) => ({ path, types: ['string'], values });
const LOGS = { match: { '$l.applicationname': 'api' }, tier: 'frequent', fields: [] };
const SPANS = {
  match: { '$l.serviceName': 'api' },
  tier: 'frequent',
  errorCondition: "tags['error'] == true",
  fields: [
    field("$d.tags['deployment.environment']", ['dev', 'prod']),
    field('$l.operationName', ['GET /healthz', 'GET /pay']),
  ],
};

function planOf(snapshot, options = {}) {
  const text = scaffoldPlan(snapshot, options);
  expect(faultsOf(text)).toEqual([]);
  return parse(text);
}
const widgetsOf = (plan) => plan.sections.flatMap(({ widgets }) => widgets);

describe('tiers', () => {
  it.each([
    [['high'], '24h', undefined],
    [['high', 'medium'], '24h', 'archive'],
    [['high', 'low'], '24h', undefined],
    [['high'], '30d', 'archive'],
    [undefined, '30d', undefined],
  ])('with %j in the archive and a range of %s, is %s', (archived, time, tier) => {
    const plan = planOf(snapshotOf([], { logs: { ...LOGS, archived } }), { time });
    expect(new Set(widgetsOf(plan).map((widget) => widget.tier))).toEqual(new Set([tier]));
  });

  it('leaves out logs that are all of low priority', () => {
    const logs = { ...LOGS, tier: 'archive', archived: ['low'] };
    const plan = planOf(snapshotOf([], { logs, spans: SPANS }));
    expect(JSON.stringify(plan.sections)).not.toContain('source logs');
    expect(plan.assumptions.join()).toContain('low priority');
  });

  it("follows the shop's policy, which diverts logs and no spans", async () => {
    const { cx } = workspace({}, (await tenant()).url);
    const { json } = await cx('discover checkout -o json');
    expect(json.logs.archived).toEqual(['high', 'medium']);
    expect(json.spans.archived).toEqual(['high']);
  });
});

it.each([{ logs: LOGS }, { spans: SPANS }, { logs: LOGS, spans: SPANS }])(
  'starts with one Up tile without metrics (%#)',
  (rows) => {
    const widgets = widgetsOf(planOf(snapshotOf([], rows)));
    expect(widgets[0]).toMatchObject({ title: 'Up', time: '5m' });
    expect(widgets.filter(({ title }) => title === 'Up')).toHaveLength(1);
  },
);

it('keeps excluded environments and probes out of the span success rate', async () => {
  const span = (operation, environment, error) => ({
    '$l.serviceName': 'api',
    '$l.operationName': operation,
    tags: { 'deployment.environment': environment, error },
  });
  const spans = [
    span('GET /pay', 'prod', true),
    span('GET /pay', 'prod', false),
    span('GET /pay', 'dev', false),
    span('GET /healthz', 'prod', false),
  ];
  const { cx } = workspace({
    'a.yaml': scaffoldPlan(snapshotOf([], { spans: SPANS })),
    'a.test.yaml': {
      dashboard: 'a.yaml',
      tests: [{ name: 'Half fail', spans, expect: { 'Span success rate': { value: 50 } } }],
    },
  });
  expect((await cx('dashboards test a.test.yaml')).stdout).toContain('1 of 1');
});

it('says which kind of data an environment cannot be left out of', () => {
  const { assumptions } = planOf(snapshotOf([], { logs: LOGS, spans: SPANS }));
  expect(assumptions).toContain('The logs name no environment, so dev cannot be left out of them.');
});

it.each([
  [['a', 'b'], [{ label: 'pod' }]],
  [['a'], undefined],
])('with the replicas %j, has the pickers %j', (replicas, filters) => {
  const snapshot = snapshotOf([{ name: 'up' }]);
  for (const label of ['instance', 'pod']) {
    snapshot.metrics[0].labels[label] = labelDimension(label, replicas, false);
  }
  expect(planOf(snapshot).filters).toEqual(filters);
});
