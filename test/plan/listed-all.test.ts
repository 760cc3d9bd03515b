import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { workspace } from '../support/cx.js';
import { build, findingsOf, planOf } from '../support/dashboards.js';

const POD = { metric: 'info', label: 'pod', multi: true, all: 'listed' };
const planWith = (pod) =>
  planOf(
    { title: 'Depth', type: 'gauge', promql: 'sum(depth{pod=~${pod}})' },
    { variables: { pod } },
  );

it.each([
  ['listed', 1],
  [true, 11],
])(
  'with all: %s, a series that the variable does not offer makes the total %d',
  async (all, value) => {
    const series = { 'info{pod="a"}': '1x9', 'depth{pod="a"}': '1x9', 'depth{pod="b"}': '10x9' };
    const tests = [{ name: 'All', series, expect: { Depth: { value } } }];
    const { cx } = workspace({
      'a.yaml': planWith({ ...POD, all }),
      'a.test.yaml': { dashboard: 'a.yaml', tests },
    });
    expect((await cx('dashboards test a.test.yaml')).code).toBe(0);
  },
);

it("all: listed is Coralogix's selectedAll, and is pulled back", async () => {
  const json = build(planWith(POD));
  expect(json.variablesV2[0].value).toEqual({ multiString: { selectedAll: {} } });
  const { stdout } = await workspace({ 'a.json': json }).cx('dashboards pull --from-file a.json');
  expect(parse(stdout).variables.pod).toEqual(POD);
});

it.each([{ default: 'a' }, { multi: false }, { legacy: true }])('it cannot go with %j', (keys) => {
  expect(findingsOf(planWith({ ...POD, ...keys }))).toEqual([
    expect.objectContaining({ rule: 'plan/invalid' }),
  ]);
});
