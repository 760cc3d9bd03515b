import { join } from 'node:path';
import { expect, it } from 'vitest';
import { workspace } from '../support/cx.js';
import { DATAPRIME, ndjson, tenant } from '../support/servers.js';

const isUnion = ({ path, body }) => path === DATAPRIME && body.query.includes('cx_part');
const readsSpans = ({ path, body }) => path === DATAPRIME && body.query.includes('source spans');

/** What `discover` gives, which must be what it gives one query at a time. */
async function discoverBothWays(server, service = 'checkout') {
  const { cx } = workspace({}, server.url);
  const { code, stdout, stderr } = await cx(`discover ${service} -o json --no-batch`);
  const alone = server.to(DATAPRIME).length;
  expect(server.requests.filter(isUnion)).toEqual([]);
  expect(await cx(`discover ${service} -o json`)).toMatchObject({ code, stdout, stderr });
  const batched = server.to(DATAPRIME).length - alone;
  return { alone, batched, output: stdout + stderr };
}

it('asks about logs and spans in one request', async () => {
  const { alone, batched, output } = await discoverBothWays(await tenant());
  expect(JSON.parse(output).spans.errorCondition).toContain('error');
  expect(alone).toBe(9);
  // The last step waits for the TCO policies, and may miss its partner.
  expect(batched).toBeLessThanOrEqual(6);
});

it('costs no more for a service with logs alone, some of them plain text', async () => {
  const rowOf = (userData, minutes) => ({
    metadata: { timestamp: new Date(Date.now() - minutes * 60_000).toISOString(), severity: '3' },
    labels: { applicationname: 'mail', subsystemname: 'smtp' },
    userData,
  });
  const logs = [{ relay: 'a' }, 'connection closed', { relay: 'b', cx_part: 2 }].map(rowOf);
  const { dir } = workspace({ 'logs.jsonl': logs.map((row) => JSON.stringify(row)).join('\n') });
  const server = await tenant(undefined, { logs: join(dir, 'logs.jsonl') });
  const { alone, batched, output } = await discoverBothWays(server, 'mail');
  expect(JSON.parse(output).logs.fields.map(({ path }) => path)).toContain('$d.cx_part');
  expect(batched).toBeLessThanOrEqual(alone);
});

it('names the same services when it finds nothing', async () => {
  const { output } = await discoverBothWays(await tenant(), 'chekout');
  expect(output).toContain('The nearest service names: checkout');
});

const withoutSubqueries = async (forward) => {
  const { body } = await forward();
  const isOfFirstPart = ({ userData }) => /"cx_part_[\da-f]+(_0"|":0)/.test(userData);
  const lines = body.trim().split('\n').map(JSON.parse);
  for (const { result } of lines) if (result) result.results = result.results.filter(isOfFirstPart);
  return ndjson(...lines);
};

it.each([
  ['refuses a union', () => ({ status: 400, body: { message: 'union is not allowed' } })],
  ['limits what a union scans', () => ndjson({ warning: { bytesScannedLimitWarning: {} } })],
  ['runs no subquery, and does not say so', withoutSubqueries],
])('finds the same on a server that %s', async (_, answer) => {
  const server = await tenant((request, response, forward) =>
    isUnion(request) ? answer(forward) : undefined,
  );
  const { alone, batched, output } = await discoverBothWays(server);
  expect(JSON.parse(output).spans.tier).toBe('frequent');
  expect(server.requests.some(isUnion)).toBe(true);
  // Each tier is tried once.
  expect(batched).toBeLessThanOrEqual(alone + 2);
});

it('keeps the logs when the key may not read spans', async () => {
  const server = await tenant((request) =>
    readsSpans(request) ? { status: 403, body: { message: 'no' } } : undefined,
  );
  const { logs, gaps } = JSON.parse((await discoverBothWays(server)).output);
  expect(logs.match).toEqual({ '$l.applicationname': 'checkout' });
  expect(gaps).toContain('The key may not read spans.');
});
