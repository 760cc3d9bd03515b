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

async function faultsOf(dataprime) {
  const plan = planOf({ type: 'dataTable', dataprime });
  const { cx } = workspace({ 'a.yaml': plan }, (await tenant()).url);
  const [{ findings, error }] = (await cx('dashboards deploy a.yaml --dry-run -q -o json')).json;
  return { findings, error };
}
const EXTRACT = 'source logs | extract $d.message into $d.p using regexp(e=/(?<code>\\d+)/)';

it("a wrong group of an extract is one error, with the check's advice", async () => {
  const help = 'Did you mean p.code?';
  expect(await faultsOf(`${EXTRACT} | countby $d.p.cod`)).toMatchObject({
    findings: [{ severity: 'SEVERITY_ERROR', rule: 'dataprime/unknown-field', help }],
    error: { code: 'verify-failed', help },
  });
});

it('another unknown field of the same query is still reported', async () => {
  const { findings } = await faultsOf(`${EXTRACT} | groupby $d.p.cod, $d.nope agg count() as n`);
  expect(findings).toMatchObject([
    { message: expect.stringContaining('$d.p.cod'), help: 'Did you mean p.code?' },
    { message: expect.stringContaining('$d.nope'), help: expect.stringContaining('search-fields') },
  ]);
});
