import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Client } from '../../../src/coralogix/client.js';
import { verifyDashboard } from '../../../src/verify/verify.js';
import { loadInputs } from '../../../src/workspace/inputs.js';
import { KEY, workspace } from '../../support/cx.js';
import { fileOf, planOf } from '../../support/dashboards.js';
import { DATAPRIME, tenant } from '../../support/servers.js';

const logs = (count, applicationname, severity) =>
  Array(count).fill(
    JSON.stringify({ metadata: { severity }, labels: { applicationname }, userData: { a: 1 } }),
  );
const LOGS = [
  ...logs(12, 'shop', 'Info'),
  ...logs(3, 'shop', 'Error'),
  ...logs(2, 'shop', 'Debug'),
  ...logs(3, 'mail', 'Info'),
].join('\n');
const policy = (priority, severity, rest = {}) => ({
  name: 'Cheap',
  priority: `PRIORITY_TYPE_${priority}`,
  logRules: { severities: [`SEVERITY_${severity}`] },
  ...rest,
});
const INFO = policy('MEDIUM', 'INFO');
const OF_MAIL = { applicationRule: { ruleTypeId: 'RULE_TYPE_ID_IS', name: 'mail' } };
const piped = (stages, rest = {}) => ({ dataprime: `source logs | ${stages}`, ...rest });

async function verify(widgets, policies, intercept = undefined) {
  const { dir } = workspace({ logs: LOGS, 'policies.json': policies });
  const files = { logs: join(dir, 'logs'), policies: join(dir, 'policies.json') };
  const server = await tenant(intercept, files);
  const file = fileOf(planOf([widgets].flat().map((each) => ({ type: 'gauge', ...each }))));
  const client = new Client({ profile: 'default', baseUrl: server.url, apiKey: KEY });
  const { queries, findings } = await verifyDashboard(client, loadInputs([file])[0]);
  const said = findings.map(({ severity, message }) => `${severity}: ${message}`);
  return { queries, said, requests: server.to(DATAPRIME) };
}

describe('tier/partial', () => {
  it.each([
    [piped('count'), INFO, /WARNING.*"Cheap" keeps 15 of this widget's 20 logs/],
    [{ lucene: 'a:1' }, INFO, /WARNING.*keeps 15 of/],
    [piped('count'), policy('MEDIUM', 'INFO', OF_MAIL), /WARNING.*keeps 3 of/],
    [piped('count', { tier: 'archive' }), policy('LOW', 'INFO'), /WARNING.*Low priority to 15 of/],
    [piped('count'), policy('MEDIUM', 'DEBUG'), /INFO.*keeps 2 of/],
  ])('counts what %j loses to %j', async (widget, given, words) => {
    expect((await verify(widget, [given])).said).toEqual([expect.stringMatching(words)]);
  });

  it.each([
    [piped('count', { tier: 'archive' }), INFO],
    [piped('count'), policy('HIGH', 'INFO')],
    [piped('count'), { ...INFO, enabled: false }],
    [piped('filter $m.severity == ERROR | count'), INFO],
    [piped('filter $m.severity >= WARNING | count'), INFO],
    [{ lucene: 'coralogix.metadata.severity:ERROR AND a:1' }, INFO],
    [piped('aggregate count_if($m.severity == ERROR) as n'), INFO],
    [piped("filter $l.applicationname == 'shop' | count"), policy('MEDIUM', 'INFO', OF_MAIL)],
  ])('asks nothing more for %j under %j', async (widget, given) => {
    const { said, requests } = await verify(widget, [given]);
    expect(said).toEqual([]);
    expect(requests).toHaveLength(1);
  });

  it('is silent when an earlier policy keeps the rows High', async () => {
    const policies = [policy('HIGH', 'INFO', { order: 1 }), { ...INFO, order: 2 }];
    expect((await verify(piped('count'), policies)).said).toEqual([]);
  });

  it('leaves one note, and every pass, when the key may not read policies', async () => {
    const refuse = ({ path }) =>
      path.includes('policies') ? { status: 403, body: {} } : undefined;
    const widgets = [piped('count'), piped('filter a == 1 | count')];
    const { said, queries } = await verify(widgets, [INFO], refuse);
    expect(said).toEqual([expect.stringMatching(/INFO.*Skipped a look at the TCO policies/)]);
    expect(queries.map(({ status }) => status)).toEqual(['pass', 'pass']);
  });
});
