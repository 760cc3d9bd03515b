import { expect, it } from 'vitest';
import { workspace } from '../support/cx.js';
import { planOf } from '../support/dashboards.js';
import { tenant } from '../support/servers.js';

it('deploy reports once a fault that both check and verify find', async () => {
  const plan = planOf([
    { type: 'lineChart', promql: 'sum by (pod) (sum by (env) (up))' },
    { type: 'lineChart', promql: 'up', legend: '{{zone}}' },
  ]);
  const { cx } = workspace({ 'a.yaml': plan }, (await tenant()).url);
  const [{ findings }] = (await cx('dashboards deploy a.yaml --dry-run -o json')).json;
  const warnings = findings.filter(({ severity }) => severity === 'SEVERITY_WARNING');
  expect(warnings.map(({ rule }) => rule)).toEqual(['promql/dropped-label', 'result/absent-label']);
});
